import type { Destination } from '../../../core/alarms/destination';
import type { Content } from '../../../core/alarms/message';
import { messageJson } from '../../../formats/export/messageJson';
import { authorised, request } from './http';

export async function sendToWebhook({ address, token }: Destination, content: Content): Promise<void> {
  const { url, authorization } = authorised(address, token);
  const headers = { 'Content-Type': 'application/json', ...(authorization && { Authorization: authorization }) };
  await request(url, { method: 'POST', headers, body: JSON.stringify(messageJson(content)) });
}

/** Healthchecks answers 200 even where it has ignored the ping, and says so in brackets. */
export async function ping(address: string): Promise<void> {
  const { url, authorization } = authorised(address);
  const text = await request(url, { headers: authorization ? { Authorization: authorization } : {} });
  if (text.includes('(not found)')) throw new Error('The service knows no check at this address.');
  if (text.includes('(rate limited)')) throw new Error('The service has had too many pings.');
}
