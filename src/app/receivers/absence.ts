/** Tells the user, in whichever view, about stations whose receiver is gone or needs a hand. */
import { MINUTE_MS, SECOND_MS, gpsNow } from '../../core/basics/time';
import type { Network } from '../../receiver/network';
import { app } from '../site/app.svelte';
import { notices } from '../page/notices.svelte';
import { route } from '../page/route.svelte';
import { PATIENCE_MS } from './session.svelte';

const TOPIC = 'absent receivers';
/** The time that a receiver may take to come back by itself. */
const GRACE_MS = 10 * SECOND_MS;

export class AbsenceWatch {
  /** By site and station. */
  private absences = new Map<string, { sinceMs: number; alarmed: boolean }>();
  private shown = '';

  check(network: Network): void {
    const absences: AbsenceWatch['absences'] = new Map();
    const overdue: string[] = [];
    for (const assignment of network.memory.assignments) {
      const { siteId, station, paused, fed } = assignment;
      const cause = { kind: 'silence', subject: station, condition: 'receiver' } as const;
      if (paused || network.receiverFor(assignment)?.connection.state === 'connected') {
        void app.returnAlarm(cause, siteId);
        continue;
      }
      const key = `${siteId} ${station}`;
      const absence = this.absences.get(key) ?? { sinceMs: Date.now(), alarmed: false };
      absences.set(key, absence);
      const absentMs = Date.now() - absence.sinceMs;
      if (absentMs > GRACE_MS) overdue.push(station);
      // The app raises its own alarm for a station that drives a light.
      if (fed || absence.alarmed || absentMs < PATIENCE_MS) continue;
      absence.alarmed = true;
      const reason = `Nothing has come from its receiver for ${Math.round(absentMs / MINUTE_MS)} minutes.`;
      void app.raiseAlarm({ ...cause, reason, onsetMs: gpsNow() - absentMs }, siteId);
    }
    this.absences = absences;
    this.show(overdue.join(', '));
  }

  private show(stations: string): void {
    if (stations === this.shown) return;
    this.shown = stations;
    notices.dismiss(({ topic }) => topic === TOPIC);
    if (!stations) return;
    const text = `No data from the receiver at ${stations}. If it is plugged in, the browser needs a click to use it again.`;
    notices.add({
      level: 'warning',
      topic: TOPIC,
      siteId: null,
      text,
      action: { label: 'Show receivers', run: () => route.go('receivers') },
    });
  }
}
