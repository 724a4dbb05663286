import { InputError } from '../basics/errors';
import { spanText } from '../basics/words';

/** The refusal of `work`, such as "The evaluation", for a station whose solutions are `intervalMs` apart. */
export const needsFasterData = (station: string, work: string, intervalMs: number, atLeast = 'a minute'): InputError =>
  new InputError(
    station,
    `its solutions are ${spanText(intervalMs)} apart. ${work} needs faster data, at least one epoch ${atLeast}. The station’s lights and charts do not.`,
  );
