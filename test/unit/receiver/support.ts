import { HOUR_MS, gpsFromWeek } from '../../../src/core/basics/time';
import { convertToRinex } from '../../../src/formats/rinex/convert';
import { Framer, joinBytes } from '../../../src/formats/ubx/framer';
import { commonSteps } from '../../../src/receiver/setup';
import { SimulatedDevice } from '../../../src/receiver/simulated/device';
import { RIG_PLACES } from '../../../src/receiver/simulated/rig';
import { sharedBytes } from '../../support/shared';

export const START_MS = gpsFromWeek(2300, 0) + 10 * HOUR_MS;

export const realLog = (name) => sharedBytes(`data/real/ubx/${name}`);

export const ascii = (text) => new TextEncoder().encode(text);

export const hex = (text) => new Uint8Array(Buffer.from(text.replaceAll(' ', ''), 'hex'));

export function framesOf(bytes, chunkSize = bytes.length) {
  const frames = [];
  const framer = new Framer((frame) => frames.push(frame));
  for (let at = 0; at < bytes.length; at += chunkSize) framer.push(bytes.subarray(at, at + chunkSize));
  framer.flush();
  return frames;
}

export const frameOf = (bytes) => framesOf(bytes)[0];

/** What a simulated receiver with no corrections sends at 1 Hz. */
export function simulatedLog(name, epochs, startMs = START_MS) {
  const parts = [];
  const device = new SimulatedDevice(name, RIG_PLACES[name], (bytes) => parts.push(bytes), { steeredClock: true });
  for (const { bytes } of commonSteps({ generation: 9, via: 'usb', rtk: true })) device.receive(bytes);
  for (let epoch = 0; epoch < epochs; epoch++) device.epoch(startMs + 1000 * epoch);
  return joinBytes(parts);
}

export async function rinexOf(bytes, options = {}) {
  const { files, warnings } = await convertToRinex(() => [bytes], {
    version: '3.04',
    station: { name: 'a4' },
    simulated: false,
    createdAt: new Date(0),
    period: { startMs: 0, endMs: Infinity },
    intervalSeconds: 0,
    ...options,
  });
  const texts = [];
  for (const { parts } of files) {
    let text = '';
    for await (const part of parts) text += Buffer.from(part).toString();
    texts.push(text);
  }
  return { names: files.map(({ name }) => name), observations: texts[0], navigation: texts[1], warnings };
}
