/** The stored destinations. Only the form changes them: no file, backup or address can. */
import {
  DESTINATION_KINDS,
  SUBJECTS,
  noDestinations,
  type DestinationKind,
  type Destinations,
} from '../../core/alarms/destination';
import { gpsNow } from '../../core/basics/time';
import { getPreference, updatePreference } from '../../store/preferences';

const PREFERENCE = 'destinations';

class StoredDestinations {
  value = $state.raw(noDestinations());

  async load(): Promise<Destinations> {
    const stored = (await getPreference<Destinations>(PREFERENCE)) ?? noDestinations();
    if (JSON.stringify(stored) !== JSON.stringify(this.value)) this.value = stored;
    const times = DESTINATION_KINDS.flatMap((kind) => Object.values(stored[kind]?.gets ?? {}));
    // After the computer's clock has been set back, new alarms would count as older than the destination.
    if (times.some((sinceMs) => sinceMs > gpsNow())) await this.change(noLaterThanNow);
    return this.value;
  }

  async change(change: (old: Destinations) => Destinations): Promise<void> {
    const stored = await updatePreference<Destinations>(PREFERENCE, (old = noDestinations()) => change(old));
    this.value = stored ?? noDestinations();
  }

  noteTested(kind: DestinationKind, address: string): Promise<void> {
    return this.change((old) =>
      old[kind]?.address === address ? { ...old, [kind]: { ...old[kind], testedMs: gpsNow() } } : old,
    );
  }
}

function noLaterThanNow(settings: Destinations): Destinations {
  for (const gets of DESTINATION_KINDS.flatMap((kind) => settings[kind]?.gets ?? []))
    for (const subject of SUBJECTS) gets[subject] &&= Math.min(gets[subject], gpsNow());
  return settings;
}

export const destinations = new StoredDestinations();
