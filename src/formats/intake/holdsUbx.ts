import { UBX_SYNC } from '../ubx/frame';
import { Framer } from '../ubx/framer';

const SEARCHED_BYTES = 262_144;

/** Whether UBX frames stand near the start. In so many bytes of other data, chance alone rarely makes even one. */
export function holdsUbx(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, SEARCHED_BYTES);
  if (!head.includes(UBX_SYNC[0])) return false;
  let found = false;
  const framer = new Framer(({ protocol }) => (found ||= protocol === 'ubx'));
  framer.push(head);
  framer.flush();
  return found;
}
