import { directionOf, type Alarm } from '../../core/alarms/alarm';
import { norm } from '../../core/basics/triple';
import { fixed, signed } from '../../core/basics/words';

/** Such as "10.4 mm east (E +10.0, N +0.3, U −2.9)". */
export const sizeText = ({ sizeMm }: Alarm): string =>
  sizeMm
    ? `${fixed(norm(sizeMm))} mm ${directionOf(sizeMm)} (${sizeMm.map((mm, c) => `${'ENU'[c]}\u00a0${signed(mm)}`).join(', ')})`
    : '–';
