/** Destinations as the form holds them. */
import {
  DESTINATION_KINDS,
  SUBJECTS,
  faultOfAddress,
  faultOfToken,
  faultOfTopic,
  type Destination,
  type DestinationKind,
  type Destinations,
  type Subject,
} from '../../core/alarms/destination';
import { newId } from '../../store/database';

const FIELDS = ['address', 'token', 'user', 'topic'] as const;

export type DestinationDraft = Pick<Destination, (typeof FIELDS)[number]> & { gets: Record<Subject, boolean> };

export type Draft = Record<DestinationKind, DestinationDraft> &
  Pick<Destinations, 'repeatMinutes' | 'dailyHour' | 'heartbeatUrl'> & { ntfyHeartbeat: boolean };

export type Faults = Partial<Record<DestinationKind | 'heartbeat', string>>;

function destinationDraft(stored?: Destination): DestinationDraft {
  const { address = '', token = '', user = '', topic = 'stillpoint', gets = { alarms: 0, returns: 0 } } = stored ?? {};
  const has = (subject: Subject): boolean => (gets as Destination['gets'])[subject] !== undefined;
  return {
    address,
    token,
    user,
    topic,
    gets: { alarms: has('alarms'), returns: has('returns'), warnings: has('warnings'), daily: has('daily') },
  };
}

export const draftOf = ({
  ntfy,
  webhook,
  mqtt,
  repeatMinutes,
  dailyHour,
  heartbeatUrl,
  ntfyHeartbeat,
}: Destinations): Draft => ({
  ntfy: destinationDraft(ntfy),
  webhook: destinationDraft(webhook),
  mqtt: destinationDraft(mqtt),
  ...{ repeatMinutes, dailyHour, heartbeatUrl, ntfyHeartbeat: ntfyHeartbeat !== undefined },
});

export function faultsOf(draft: Draft, securePage: boolean): Faults {
  const faults: Faults = {};
  for (const kind of DESTINATION_KINDS) {
    const [address, token, user, topic] = FIELDS.map((field) => draft[kind][field].trim());
    if (!address) continue;
    const login = token && !user ? 'A password needs a user name.' : undefined;
    faults[kind] =
      faultOfAddress(kind, address, securePage) ??
      (kind === 'mqtt' ? (faultOfTopic(topic) ?? login) : faultOfToken(token));
  }
  const url = draft.heartbeatUrl.trim();
  if (url) faults.heartbeat = faultOfAddress('heartbeat', url, securePage);
  if (draft.ntfyHeartbeat && !draft.ntfy.address.trim())
    faults.heartbeat ??= 'Give the ntfy topic that is to tell you.';
  return faults;
}

/** An empty address removes its destination. A corrected one still gets what has been waiting. */
export function applied(draft: Draft, old: Destinations, nowMs: number): Destinations {
  const { repeatMinutes, dailyHour } = draft;
  const settings: Destinations = { repeatMinutes, dailyHour, heartbeatUrl: draft.heartbeatUrl.trim() };
  if (draft.ntfyHeartbeat) settings.ntfyHeartbeat = old.ntfyHeartbeat ?? `stillpoint-${newId()}`;
  for (const kind of DESTINATION_KINDS) {
    const [address, token, user, topic] = FIELDS.map((field) => draft[kind][field].trim());
    if (!address) continue;
    const chosen = SUBJECTS.filter((subject) => draft[kind].gets[subject]);
    const gets = Object.fromEntries(chosen.map((subject) => [subject, old[kind]?.gets[subject] ?? nowMs]));
    const destination: Destination = { address, token, user, topic, gets };
    const same = FIELDS.every((field) => destination[field] === old[kind]?.[field]);
    settings[kind] = same ? { ...destination, testedMs: old[kind]?.testedMs } : destination;
  }
  return settings;
}
