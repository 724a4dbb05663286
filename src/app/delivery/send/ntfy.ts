import { ntfyPartsOf, type Destination } from '../../../core/alarms/destination';
import { isUrgent, lineOf, titleOf, type Content } from '../../../core/alarms/message';
import { authorised, request } from './http';

const Priority = { low: 2, usual: 3, urgent: 5 } as const;

/** The token goes in ntfy's `auth` parameter, because its wildcard for CORS need not cover an Authorization header. */
async function call({ address, token }: Destination, path: string, init: RequestInit, query = {}): Promise<string> {
  const { url, authorization } = authorised(ntfyPartsOf(address).root, token);
  url.pathname += path;
  const auth = authorization && btoa(authorization).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  for (const [name, value] of Object.entries({ ...query, ...(auth && { auth }) })) url.searchParams.set(name, value);
  return request(url, init);
}

/** As JSON, where any name is safe. In headers, most letters of the world are not. */
export async function sendToNtfy(destination: Destination, content: Content, lateText = ''): Promise<void> {
  const body = JSON.stringify({
    topic: ntfyPartsOf(destination.address).topic,
    title: titleOf(content) + lateText,
    message: lineOf(content),
    priority: isUrgent(content) ? Priority.urgent : content.state === 'daily' ? Priority.low : Priority.usual,
  });
  const answer = await call(destination, '', { method: 'POST', body });
  if (!/"id"\s*:/.test(answer)) throw new Error('It answered, but not as an ntfy server does.');
}

const pathOf = ({ address }: Destination, sequenceId: string): string => `${ntfyPartsOf(address).topic}/${sequenceId}`;

/** The server holds `text` back for `minutes`, and forgets the one that it held before. */
export async function postpone(
  destination: Destination,
  sequenceId: string,
  text: string,
  minutes: number,
): Promise<void> {
  const query = { title: 'Stillpoint has stopped', priority: Priority.urgent };
  const init = { method: 'POST', headers: { In: `${minutes}m` }, body: text };
  const answer = await call(destination, pathOf(destination, sequenceId), init, query).catch((error: Error) => {
    if (!error.message.includes('404')) throw error;
  });
  if (!answer?.includes(sequenceId))
    throw new Error('The server cannot replace a message. That needs ntfy 2.16 or later.');
}

export const cancelPostponed = (destination: Destination, sequenceId: string): Promise<string> =>
  call(destination, pathOf(destination, sequenceId), { method: 'DELETE' });
