import { SECOND_MS } from '../../../core/basics/time';

export const TIMEOUT_MS = 20 * SECOND_MS;

const MEANINGS: Partial<Record<number, string>> = {
  401: 'it wants a token, or another one',
  403: 'the token or address is not allowed this',
  404: 'it does not know this address',
  429: 'too many messages have been sent',
};

const base64 = (text: string): string => btoa(String.fromCharCode(...new TextEncoder().encode(text)));

/** `fetch` refuses a name and password in a URL, so they become the Authorization header that they stand for. */
export function authorised(address: string | URL, token = ''): { url: URL; authorization?: string } {
  const url = new URL(address);
  const login = url.username || url.password ? `${url.username}:${url.password}` : undefined;
  url.username = url.password = '';
  const decoded = login?.replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  return { url, authorization: token ? `Bearer ${token}` : decoded && `Basic ${base64(decoded)}` };
}

/**
 * Gives the text of a successful answer. Its errors go into the alarm log and so into backups: they quote neither the
 * address nor the server.
 */
export async function request(url: URL, init: RequestInit): Promise<string> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  // A redirect would turn the POST into a GET without its body, whose success would pass for a delivery.
  const options = {
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    redirect: 'manual',
    cache: 'no-store',
  } as const;
  const response = await fetch(url, { ...init, ...options, signal }).catch(() => {
    if (signal.aborted) throw new Error(`It did not answer within ${TIMEOUT_MS / SECOND_MS} seconds.`);
    if (!navigator.onLine) throw new Error('This computer is offline.');
    throw new Error('It could not be reached, or it does not accept requests from web pages (CORS).');
  });
  if (response.type === 'opaqueredirect') throw new Error('It redirects to another address. Give that one.');
  const text = await response.text().catch(() => '');
  if (response.ok) return text;
  const meaning = MEANINGS[response.status];
  throw new Error(`It answered HTTP ${response.status}${meaning ? `: ${meaning}` : ''}.`);
}
