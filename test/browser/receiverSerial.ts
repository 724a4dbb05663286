/** Runs in the page before the app does, and puts three simulated receivers behind `navigator.serial`. */
import { gpsFromWeek } from '../../src/core/basics/time';
import { Rig, simulatedUnit } from '../../src/receiver/simulated/rig';

const kept = JSON.parse(sessionStorage.fakeSerial ?? '{}');
const rig = new Rig(kept.nowMs ?? gpsFromWeek(2300, 0), window.fakeIntervalMs);
const granted = new Set(kept.granted);
const unplugged = new Set();
const serial = new EventTarget();
const unitOf = (name) => rig.units.find((unit) => unit.name === name);

/** Like the real events, these have the port as their target and are heard at `navigator.serial`. */
function announce(type, port) {
  serial.dispatchEvent(Object.defineProperty(new Event(type), 'target', { value: port }));
}

addEventListener(
  'pagehide',
  () => (sessionStorage.fakeSerial = JSON.stringify({ nowMs: rig.nowMs, granted: [...granted] })),
);
setInterval(() => rig.advance(1), 200);

window.fake = {
  /** What the user does in the next port chooser: a receiver's name, or the name of an error. */
  choice: 'NotFoundError',
  advance: (epochs) => rig.advance(epochs),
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
    Object.assign(unitOf(name), simulatedUnit(name)).device.enuM = enuM;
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
