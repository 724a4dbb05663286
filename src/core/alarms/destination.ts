/** Where messages go. This belongs to the browser, and is never part of a site. */

export const DESTINATION_KINDS = ['ntfy', 'webhook', 'mqtt'] as const;
export type DestinationKind = (typeof DESTINATION_KINDS)[number];

/** Logs and alarms call a destination by this, because its address is a secret. */
export const DESTINATION_NAMES: Record<DestinationKind, string> = { ntfy: 'ntfy', webhook: 'Webhook', mqtt: 'MQTT' };

export const SUBJECTS = ['alarms', 'returns', 'warnings', 'daily'] as const;
export type Subject = (typeof SUBJECTS)[number];

export interface Destination {
  address: string;
  /** For MQTT, the password. */
  token: string;
  /** MQTT only. */
  user: string;
  topic: string;
  /** For each subject that it gets, the GPS time since when. What was logged earlier is not sent. */
  gets: Partial<Record<Subject, number>>;
  /** When a test message last reached this address. */
  testedMs?: number;
}

export interface Destinations extends Partial<Record<DestinationKind, Destination>> {
  /** 0 for never. */
  repeatMinutes: number;
  /** The hour of the daily summary, on this computer's clock. */
  dailyHour: number;
  heartbeatUrl: string;
  /** The id of the delayed message on the ntfy topic, if that is a heartbeat. */
  ntfyHeartbeat?: string;
}

export const noDestinations = (): Destinations => ({ repeatMinutes: 60, dailyHour: 7, heartbeatUrl: '' });

const NTFY_TOPIC = /^[-\w]{1,64}$/;
/** Browsers let a secure page call these without encryption; all but the first three after a prompt. */
const LOCAL_HOST = /^(localhost|127\.[\d.]+|\[::1\]|.+\.local(host)?|(10|192\.168|172\.(1[6-9]|2\d|3[01]))\.[\d.]+)$/;

export function ntfyPartsOf(address: string): { root: URL; topic: string } {
  const root = new URL(address);
  const [, path, topic] = /^(.*\/)([^/]*?)\/*$/.exec(root.pathname.replace(/(.)\/+$/, '$1')) ?? [];
  root.pathname = path;
  return { root, topic };
}

/** What is wrong with an address, if anything. `securePage`: Stillpoint is served over HTTPS. */
export function faultOfAddress(
  kind: DestinationKind | 'heartbeat',
  address: string,
  securePage: boolean,
): string | undefined {
  const [plain, secure] = kind === 'mqtt' ? ['ws:', 'wss:'] : ['http:', 'https:'];
  const url = URL.canParse(address) && !/\s/.test(address) ? new URL(address) : undefined;
  if (!url || ![plain, secure].includes(url.protocol)) {
    const why = kind === 'mqtt' ? ' A browser reaches a broker only on its WebSocket port.' : '';
    return `Give the whole address, beginning with ${secure}// and without spaces.${why}`;
  }
  if (securePage && url.protocol === plain && !LOCAL_HOST.test(url.hostname))
    return `The browser lets this page call only encrypted addresses. Use ${secure}//.`;
  if (kind === 'ntfy' && !NTFY_TOPIC.test(ntfyPartsOf(address).topic))
    return 'The address must end in the topic: up to 64 letters, digits, - and _.';
}

export const faultOfToken = (token: string): string | undefined =>
  /^[\x21-\x7e]*$/.test(token) ? undefined : 'A token has no spaces or accents. Give it without the word “Bearer”.';

export const faultOfTopic = (topic: string): string | undefined =>
  /^\$|^$|[+#\p{Cc}]|\/$/u.test(topic)
    ? 'Give a topic without + or #, and with no $ at its start or / at its end.'
    : undefined;

/** A name as one level of an MQTT topic. What MQTT gives a meaning to is written as in a URL. */
export const topicLevelOf = (name: string): string =>
  name.replace(/\p{Cs}|\p{Noncharacter_Code_Point}/gu, '\ufffd').replace(/[/+#%$\p{Cc}]/gu, encodeURIComponent);
