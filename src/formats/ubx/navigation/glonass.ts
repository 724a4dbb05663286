/** The strings of GLONASS's open signals on L1 and L2. */
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS, calendarFromGps, leapSecondsAt } from '../../../core/basics/time';
import { triple, type Triple } from '../../../core/basics/triple';
import { readBits } from '../../rtcm/bits';
import { packWords, readFields, type Decoder, type Fields } from './fields';

const STRING_BITS = 85;
const MOSCOW_AHEAD_MS = 3 * HOUR_MS;
/** Strings 1 to 4 take 8 s, and come again after 30. */
const ONE_FRAME_MS = 20 * SECOND_MS;

/** The GLONASS interface control document, tables 4.5 and 4.6. Bits count from the start of a string. */
const FIELDS = {
  hour: [1, 9, 5],
  minute: [1, 14, 6],
  second: [1, 20, 1, 30],
  unhealthy: [2, 5, 1],
  referenceMinute: [2, 9, 7, 15],
  clockRate: [3, 6, 11, 2 ** -40, 'magnitude'],
  malfunction: [3, 20, 1],
  clockBehind: [4, 5, 22, 2 ** -30, 'magnitude'],
  ageDays: [4, 32, 5],
  slot: [4, 70, 5],
} satisfies Fields;

/** The strings 1 to 3 each hold one axis. */
const AXIS = {
  velocity: [0, 21, 24, 1000 * 2 ** -20, 'magnitude'],
  acceleration: [0, 45, 5, 1000 * 2 ** -30, 'magnitude'],
  position: [0, 50, 27, 1000 * 2 ** -11, 'magnitude'],
} satisfies Fields;

/** A string ends in eight check bits of a Hamming code: seven for the place of an error, and one for the parity of all. */
function isSound(bits: Uint8Array): boolean {
  let syndrome = 0;
  let parity = 0;
  let place = 2;
  for (let number = 1; number <= STRING_BITS; number++) {
    const bit = readBits(bits, STRING_BITS - number, 1);
    // Data takes the places that are no power of two.
    if (number > 8) place += (place + 1) & place ? 1 : 2;
    parity ^= bit;
    if (bit && number !== 8) syndrome ^= number < 8 ? 1 << (number - 1) : place;
  }
  return syndrome === 0 && parity === 0;
}

export function glonassDecoder(satellite: string): Decoder {
  let held: Uint8Array[] = [];
  let opened = { frame: 0, heardMs: NaN };
  return ({ words, channel, heardMs = NaN }) => {
    if (words.length !== 4) return undefined;
    const bits = packWords(words, () => 32);
    const number = readBits(bits, 1, 4);
    if (!isSound(bits)) return undefined;
    // The strings share no issue number, so they must come from one frame. u-blox numbers it in the last word.
    const frame = words[3];
    if (number === 1 || number > 4 || frame !== opened.frame || Math.abs(heardMs - opened.heardMs) > ONE_FRAME_MS)
      held = [];
    if (number === 1) opened = { frame, heardMs };
    if (number < 1 || number > 4) return undefined;
    held[number] = bits;
    if (number < 4 || held.filter(Boolean).length < 4) return undefined;
    const values = readFields(FIELDS, held);
    const axes = triple((c) => readFields(AXIS, [held[c + 1]]));
    held = [];
    if (values.slot !== Number(satellite.slice(1))) return undefined;
    const vector = (name: keyof typeof AXIS): Triple => triple((c) => axes[c][name]);
    return (nearMs) => {
      const dated = (ofMoscowDayMs: number): number => {
        const timeMs = ofMoscowDayMs - MOSCOW_AHEAD_MS + leapSecondsAt(calendarFromGps(nearMs)) * SECOND_MS;
        return timeMs + Math.round((nearMs - timeMs) / DAY_MS) * DAY_MS;
      };
      return {
        kind: 'glonass',
        satellite,
        referenceMs: dated(values.referenceMinute * MINUTE_MS),
        healthy: !values.unhealthy && !values.malfunction,
        channel,
        sentMs: dated(values.hour * HOUR_MS + values.minute * MINUTE_MS + values.second * SECOND_MS),
        af0: 0 - values.clockBehind,
        af1: values.clockRate,
        positionM: vector('position'),
        velocityMPerS: vector('velocity'),
        accelerationMPerS2: vector('acceleration'),
        ageDays: values.ageDays,
      };
    };
  };
}
