/** What an evaluation comes to, in words. */
import { HOUR_MS, MINUTE_MS } from '../../core/basics/time';
import { counted, fixed, spanText } from '../../core/basics/words';
import { FOLLOW_MS, falseRedsPerMonth, medianMinutesToRed, type MonitorFigures } from '../../core/evaluation/monitor';
import type { MethodName } from '../../core/model/site';
import type { Scores } from '../../workers/evaluation/evaluate';
import { labelOf } from './scoreTables';

/** With more false reds a month than this, people stop answering them. Any method that is quieter may be quicker. */
const MOST_FALSE_REDS = 1;
/** With n days and no false red, up to 3/n a day are still likely, at 95 %. */
const RULE_OF_THREE = 3;

const foundShare = ({ minutesToRed }: MonitorFigures): number =>
  minutesToRed.filter(Number.isFinite).length / minutesToRed.length;

/** The quiet ones first, and among them the one that finds most, soonest. The noisy ones go by their noise. */
function better({ monitor: a }: Scores, { monitor: b }: Scores): number {
  const noise = (figures: MonitorFigures): number => Math.max(MOST_FALSE_REDS, falseRedsPerMonth(figures));
  return (
    noise(a) - noise(b) ||
    foundShare(b) - foundShare(a) ||
    medianMinutesToRed(a) - medianMinutesToRed(b) ||
    a.missed - b.missed
  );
}

function recordOf({ monitor }: Scores): string {
  const { falseReds, allDays } = monitor;
  const minutes = medianMinutesToRed(monitor);
  const quiet = `${falseReds === 0 ? 'no false red' : counted(falseReds, 'false red')} in ${fixed(allDays)} days`;
  const quick = Number.isFinite(minutes) ? `, typically after ${spanText(minutes * MINUTE_MS)}` : '';
  return `it gave ${quiet}, and turned red on ${fixed(100 * foundShare(monitor), 0)} % of the added movements${quick}`;
}

export function conclusionOf(scores: readonly Scores[], siteMethod: MethodName): string[] {
  const [best] = scores.filter(({ monitor }) => monitor.minutesToRed.length > 0).sort(better);
  if (!best) {
    const needed = `A trial needs ${FOLLOW_MS / HOUR_MS} hours of tested blocks after the days to learn from`;
    return [`No conclusion can be drawn, because no movement could be tried. ${needed}.`];
  }
  const own = scores.find(({ contender }) => contender === siteMethod);
  const { falseReds, allDays } = best.monitor;
  const isOwn = best === own || (best.contender === 'point' && siteMethod === 'calibrated');
  return [
    `On this data, “${labelOf(best)}” does best: ${recordOf(best)}.`,
    isOwn
      ? 'This site uses that method already.'
      : own?.monitor.minutesToRed.length && `This site uses “${labelOf(own)}”: ${recordOf(own)}.`,
    falseRedsPerMonth(best.monitor) > MOST_FALSE_REDS &&
      'Every method cries wolf more than once a month here. Check that the station really stood still.',
    foundShare(best.monitor) < 0.9 && 'A movement of this size is not found reliably that soon. Try a larger one.',
    falseReds === 0 &&
      allDays < 30 * RULE_OF_THREE &&
      `So short a record cannot rule out up to ${fixed((30 * RULE_OF_THREE) / allDays, 0)} false reds a month.`,
  ].filter((sentence): sentence is string => typeof sentence === 'string');
}
