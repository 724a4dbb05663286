import { isExpected } from '../../core/alarms/reasons';
import type { Light } from '../../core/model/light';
import type { Verdict } from '../../core/model/verdict';

export const LIGHT_WORDS: Record<Light, string> = { green: 'Still', amber: 'Watch', red: 'Moved', grey: 'No data' };

/** A structure that moves as it should is not "still". */
export const lightWord = (light: Light, verdict?: Verdict): string =>
  light === 'green' && verdict && isExpected(verdict) ? 'As expected' : LIGHT_WORDS[light];

/** Outlines in a box of 24 by 24, so that lights differ in shape as well as in colour. */
export const LIGHT_SHAPES: Record<Light, string> = {
  green: 'M12 2a10 10 0 1 0 0 20a10 10 0 1 0 0-20z',
  amber: 'M12 1.5L23.5 22H.5z',
  red: 'M7.5 1h9L23 7.5v9L16.5 23h-9L1 16.5v-9z',
  grey: 'M3 3h18v18H3z',
};

/** What is drawn inside each outline: a tick, an exclamation mark, a cross, a dash. */
export const LIGHT_MARKS: Record<Light, string> = {
  green: 'M7.5 12.5l3 3l6-7',
  amber: 'M12 9v5.5M12 18.3v.1',
  red: 'M8 8l8 8M16 8l-8 8',
  grey: 'M8 12h8',
};
