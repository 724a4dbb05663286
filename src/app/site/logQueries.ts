/** What the Alarms and Settings views ask about the site on screen. */
import type { Forecast } from '../../core/alarms/draft';
import type { Rebase, Site } from '../../core/model/site';
import type { HiddenRow } from '../../workers/alarms/hidden';
import type { Plan } from '../../workers/monitor/plan';
import { trials } from '../../workers/alarms/pool';

export { listJournal } from '../../store/journal';

/** Typing on through a form should not start and end a worker for each field. */
const SETTLE_MS = 250;

export async function forecastFor(draft: Site, signal: AbortSignal): Promise<Forecast> {
  await new Promise((wake) => setTimeout(wake, SETTLE_MS));
  return trials.run((api) => api.forecastDraft(draft), signal);
}

export const hiddenByReference = (plan: Plan, rebase: Rebase): Promise<HiddenRow[]> =>
  trials.run((api) => api.hiddenByReference(plan, rebase));
