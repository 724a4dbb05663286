import { InputError } from '../../core/basics/errors';
import { DAY_MS } from '../../core/basics/time';
import { whole } from '../../core/basics/words';
import type { Observations, Setup } from '../../core/gnss/observations';
import { joinObservations } from '../../core/gnss/observationsBuilder';
import { MOST_SPAN_DAYS } from '../limits';
import { Collector, type LaterSetup } from './collector';
import { readCompactEpochs } from './compactEpochs';
import { Lines } from './lines';
import { ObservationHeader } from './observationHeader';
import { expectRinex } from './opening';
import { readPlainEpochs } from './plainEpochs';

export interface ObservationFile {
  observations: Observations;
  /** As at the first epoch. */
  setup: Setup;
  /** Each change of marker, antenna or antenna height inside the file. */
  laterSetups: LaterSetup[];
  /** Each begins with the file's name. */
  warnings: string[];
}

/**
 * Reads RINEX 2, 3 or 4 observations, plain or in Hatanaka's form. Throws `InputError` if nothing in them is usable.
 * The memory of `spent`, observations that are no longer needed, is used again.
 */
export function readObservations(name: string, bytes: Uint8Array, spent?: Observations): ObservationFile {
  const { version, system, compact } = expectRinex(name, bytes, 'observations');
  const collector = new Collector(name, new Lines(bytes), new ObservationHeader(version, system), compact, spent);
  collector.readHeader();
  (compact ? readCompactEpochs : readPlainEpochs)(collector);

  const { faults, disorderAt, setup = {}, laterSetups } = collector;
  let observations = collector.builder.finish();
  if (disorderAt) {
    observations = joinObservations([observations]);
    faults.remark(disorderAt, 'an epoch is repeated or out of order. The epochs were sorted, and each is used once.');
  }
  const { timeMs, phaseCycles } = observations;
  if (timeMs.length === 0 && faults.first) {
    const { cause, place } = faults.first;
    throw new InputError(name, `${cause}, and no epoch is sound. Fetch or convert the file again.`, place);
  }
  if (phaseCycles.every(Number.isNaN)) {
    throw new InputError(
      name,
      'it has no carrier phase of GPS, GLONASS, Galileo, BeiDou or QZSS. Record or convert it with phase (the L types).',
    );
  }
  if (timeMs[timeMs.length - 1] - timeMs[0] > MOST_SPAN_DAYS * DAY_MS) {
    throw new InputError(name, `its epochs span more than ${whole(MOST_SPAN_DAYS)} days. Look for a wrong date in it.`);
  }
  return { observations, setup, laterSetups, warnings: faults.warnings };
}
