import { afterEach, beforeEach, vi } from 'vitest';
import { decode, encode, payloadOf, ubxFrame } from '../../../src/formats/ubx/codec';
import { Framer } from '../../../src/formats/ubx/framer';
import { ACK_ACK, ACK_NAK, CFG_PRT, NAV_SOL } from '../../../src/formats/ubx/messages';
import { emptyMemory } from '../../../src/receiver/memory';
import { Network } from '../../../src/receiver/network';
import { SimulatedPort } from '../../../src/receiver/simulated/port';
import { START_MS, ascii } from './support';

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers());
  afterEach(() => void vi.useRealTimers());
}

/** A network whose results are kept in lists, and receivers that send an epoch in each second of the fake clock. */
export function workbench(units, memory = emptyMemory()) {
  const bench = {
    units,
    nowMs: START_MS,
    chunks: [],
    epochs: [],
    alarms: [],
    shiftsM: [],
    saved: memory,
    diskFull: false,
  };
  const checkDisk = () => {
    if (bench.diskFull) throw new DOMException('', 'QuotaExceededError');
  };
  const network = new Network(memory, {
    storeChunk: async ({ station }, chunk) => void (checkDisk(), bench.chunks.push({ station, ...chunk })),
    async storePositions(_, ends, { kind, timeMs, coordinates }) {
      checkDisk();
      timeMs.forEach((time, i) =>
        bench.epochs.push({ ...ends, kind, time, enuM: coordinates.map((column) => column[i]) }),
      );
    },
    saveMemory: (latest) => (bench.saved = structuredClone(latest)),
    onBaseShift: (_, shiftM) => bench.shiftsM.push(shiftM),
    alarm: (_, message) => bench.alarms.push(message),
  });
  for (const { port } of units) network.attach(port);
  return Object.assign(bench, {
    network,
    receiverOf: ({ port }) => network.receivers.find(({ connection }) => connection.port === port),
    assign: (unit, station, role = 'rover') =>
      network.assign(bench.receiverOf(unit), { siteId: 'site', station, role, recording: true }),
    async run(seconds) {
      for (let second = 0; second < seconds; second++) {
        for (const { device } of bench.units) device.epoch(bench.nowMs);
        bench.nowMs += 1000;
        await vi.advanceTimersByTimeAsync(1000);
        network.watch();
      }
    },
  });
}

/**
 * A receiver of generation 6 or 8 behind a USB bridge. At a wrong baud rate it is noise and hears nothing.
 * It answers late, and notes a command that comes before the last one was answered.
 */
export function olderReceiver({
  hardware,
  extensions = [],
  chipId,
  refuses = [],
  deaf = false,
  mute = false,
  week = 2300,
}) {
  const unit = { baud: 9600, commands: [], overlapped: false, answering: false };
  // A port whose UBX output is off sends nothing of it, not even answers.
  const send = (bytes) =>
    mute || unit.port.send(unit.port.baudRate === unit.baud ? bytes : bytes.map((byte) => byte ^ 0x55));
  const framer = new Framer((frame) => {
    const { type } = frame;
    const texts = [
      '7.03'.padEnd(30, '\0'),
      hardware.padEnd(10, '\0'),
      ...extensions.map((text) => text.padEnd(30, '\0')),
    ];
    if (type === 0x0a04) send(ubxFrame(type, ascii(texts.join(''))));
    if (type === 0x2703 && chipId) send(ubxFrame(type, [1, 0, 0, 0, ...chipId]));
    if (type >> 8 !== 6 || frame.protocol !== 'ubx') return;
    const command = Buffer.from([type & 0xff, ...payloadOf(frame)]).toString('hex');
    if (type === 0x068a) return;
    mute &&= !(decode(CFG_PRT, frame)?.output & 1);
    unit.commands.push(command);
    unit.overlapped ||= unit.answering;
    unit.answering = true;
    if (command === '00') send(encode(CFG_PRT, { port: 1, mode: 0x8d0, baud: unit.baud, input: 3, output: 2 }));
    unit.baud = decode(CFG_PRT, frame)?.baud ?? unit.baud;
    setTimeout(() => {
      unit.answering = false;
      send(encode(refuses.includes(command) ? ACK_NAK : ACK_ACK, { messageClass: 6, messageId: type & 0xff }));
    }, 50);
  });
  unit.port = new SimulatedPort((bytes) => void (!deaf && unit.port.baudRate === unit.baud && framer.push(bytes)), {
    usbVendorId: 0x0403,
    usbProductId: 0x6001,
  });
  unit.device = {
    epoch: (timeMs) => send(encode(NAV_SOL, { week, towMs: timeMs % 604_800_000, fixType: 3, flags: 0b1101 })),
  };
  return unit;
}
