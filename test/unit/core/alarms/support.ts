import { AlarmFinder } from '../../../../src/core/alarms/episodes';
import { applyLimits, startLimits } from '../../../../src/core/alarms/limits';
import { reconcileLog } from '../../../../src/core/alarms/log';
import { noLimits } from '../../../../src/core/model/site';
import { Flag, emptyVerdict } from '../../../../src/core/model/verdict';

export const BLOCK_MS = 900_000;

export const repeat = (count, value) => Array(count).fill(value);

export const eastLimits = (alarm, warning = null) => ({
  ...noLimits(),
  alarmMm: [alarm, null, null],
  warningMm: [warning, null, null],
});

/** A verdict per displacement east, with an s of 1 mm; null is a gap. The method is red beyond `redMm`. */
export function verdictsOf(eastMm, { limits = noLimits(), redMm = Infinity, fields = {} } = {}) {
  const state = startLimits();
  return eastMm.map((mm, i) => {
    if (mm === null) return emptyVerdict(i * BLOCK_MS);
    const red = Math.abs(mm) > redMm;
    const verdict = {
      ...emptyVerdict(i * BLOCK_MS),
      epochs: 900,
      meanMm: [mm, 0, 0],
      accuracyMm: [1, 1, 1],
      lights: [red ? 'red' : 'green', 'green', 'green'],
      flags: red ? Flag.movement : 0,
      ...fields,
    };
    applyLimits(verdict, limits, state);
    return verdict;
  });
}

export function episodesIn(verdicts, limits = noLimits()) {
  const finder = new AlarmFinder({ name: 'a4', isPoint: false, method: 'calibrated', limits, blockMs: BLOCK_MS });
  for (const verdict of verdicts) finder.add(verdict);
  return finder.alarms;
}

export const episodesOf = (eastMm, options = {}) => episodesIn(verdictsOf(eastMm, options), options.limits);

/** The log after it has been brought in step with `found`. */
export function logged(log, found) {
  const { put, forget } = reconcileLog(log, found, 0);
  return [...log.filter(({ id }) => ![...put, ...forget].some((other) => other.id === id)), ...put];
}

/** The log of a station whose blocks come one by one. */
export const liveLog = (eastMm, options, log = [], from = 0) =>
  eastMm.reduce(
    (before, _, i) => (i < from ? before : logged(before, episodesOf(eastMm.slice(0, i + 1), options))),
    log,
  );

export const lifeOf = ({ life }) => life.map(({ type }) => type);
