/** Runs in the page before the app does, and puts simulated receivers behind `navigator.serial`. */
import { calendarFromGps, gpsFromWeek } from '../../src/core/basics/time';
import { Rig } from '../../src/receiver/simulated/rig';

const kept = JSON.parse(sessionStorage.fakeSerial ?? '{}');
const { intervalMs, startMs = gpsFromWeek(2300, 0), ...options } = window.fakeRig;
const rig = new Rig(kept.nowMs ?? startMs, intervalMs, options.model, options.places);
const granted = new Set(kept.granted);
const unplugged = new Set();
const serial = new EventTarget();
const unitOf = (name) => rig.units.find((unit) => unit.name === name);

/** Like the real events, these have the port as their target and are heard at `navigator.serial`. */
function announce(type, port) {
  serial.dispatchEvent(Object.defineProperty(new Event(type), 'target', { value: port }));
}

let byHand = kept.byHand ?? options.byHand;
const fixedEpochs = kept.fixedEpochs ?? {};

/** Counts the fixed vectors that a receiver sends, by their header and flags. */
function tally({ name, port }) {
  const send = port.send.bind(port);
  port.send = (bytes) => {
    const at = bytes.findLastIndex((byte, i) => byte === 0xb5 && `${bytes.subarray(i + 1, i + 6)}` === '98,1,60,64,0');
    if (at >= 0 && bytes[at + 66] & 0b1_0000) fixedEpochs[name] = (fixedEpochs[name] ?? 0) + 1;
    send(bytes);
  };
}

for (const unit of rig.units) unit.device.enuM = kept.places?.[unit.name] ?? unit.device.enuM;
rig.units.forEach(tally);
addEventListener('pagehide', () => {
  const places = Object.fromEntries(rig.units.map(({ name, device }) => [name, device.enuM]));
  sessionStorage.fakeSerial = JSON.stringify({ nowMs: rig.nowMs, granted: [...granted], places, byHand, fixedEpochs });
});
setInterval(() => byHand || rig.advance(1), 200);

window.fake = {
  /** What the user does in the next port chooser: a receiver's name, or the name of an error. */
  choice: 'NotFoundError',
  advance: (epochs) => rig.advance(epochs),
  /** From now on, only `advance` makes epochs. */
  byHand: () => (byHand = true),
  inRealTime: () => void setInterval(() => rig.advance(1), intervalMs),
  nowMs: () => rig.nowMs,
  nowAt: () => calendarFromGps(rig.nowMs) - 18_000,
  fixedEpochs: () => fixedEpochs,
  allOpen: () => rig.units.every(({ port }) => port.baudRate),
  overrun: (name) => unitOf(name).port.fail('BufferOverrunError'),
  occupy: (name) => unitOf(name).port.open({ baudRate: 9600 }),
  moveEast: (name, metres) => (unitOf(name).device.enuM[0] += metres),
  unplug(name) {
    unplugged.add(name);
    unitOf(name).port.fail('NetworkError');
    announce('disconnect', unitOf(name).port);
  },
  /** It comes back as a new port, and has forgotten its settings. */
  plug(name) {
    unplugged.delete(name);
    const { enuM } = unitOf(name).device;
    Object.assign(unitOf(name), rig.poweredOn(name)).device.enuM = enuM;
    tally(unitOf(name));
    announce('connect', unitOf(name).port);
  },
};

Object.defineProperty(navigator, 'serial', {
  configurable: true,
  value: Object.assign(serial, {
    getPorts: async () =>
      rig.units
        .filter(({ name }) => granted.has(name) && !unplugged.has(name))
        .map(({ port }) => port)
        .reverse(),
    async requestPort() {
      const { choice } = window.fake;
      if (!unitOf(choice)) throw new DOMException('No port.', choice);
      granted.add(choice);
      return unitOf(choice).port;
    },
  }),
});
