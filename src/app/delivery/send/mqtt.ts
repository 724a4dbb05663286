import { topicLevelOf, type Destination } from '../../../core/alarms/destination';
import type { Content } from '../../../core/alarms/message';
import { messageJson } from '../../../formats/export/messageJson';
import { TIMEOUT_MS } from './http';

/** MQTT 3.1.1's return codes for a wrong name or password, and for no authorisation. */
const LOGIN_REFUSALS = [4, 5];

export interface Publication {
  /** Below the destination's topic. Any text will do. */
  levels: string[];
  /** Without it, what the broker has retained is removed. */
  json?: object;
  retain?: boolean;
}

/** Resolves once the broker has acknowledged all. Each call has its own connection, so none can go stale unnoticed. */
export async function publish(
  { address, user, token, topic }: Destination,
  publications: Publication[],
): Promise<void> {
  const { default: mqtt } = await import('mqtt').catch(() => {
    throw new Error('The MQTT part of Stillpoint could not be loaded. Reload the page.');
  });
  const client = mqtt.connect(address, {
    ...(user && { username: user, password: token || undefined }),
    reconnectPeriod: 0,
    keepalive: 0,
    // The library's own timers run in a worker made from a blob, which the content security policy forbids.
    timerVariant: 'native',
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await new Promise((resolve, reject) => {
      const fail = (reason: string): void => reject(new Error(reason));
      const lost = (): void => fail('The broker could not be reached over WebSocket, or it closed the connection.');
      timer = setTimeout(() => fail('The broker did not answer in time.'), TIMEOUT_MS);
      client.on('close', lost);
      client.on('error', (error) =>
        'code' in error && LOGIN_REFUSALS.includes(Number(error.code))
          ? fail('The broker refused the user name or password.')
          : lost(),
      );
      client.on('connect', () => {
        const acknowledgements = publications.map(({ levels, json, retain }) =>
          client.publishAsync([topic, ...levels.map(topicLevelOf)].join('/'), json ? JSON.stringify(json) : '', {
            qos: 1,
            retain,
          }),
        );
        Promise.all(acknowledgements).then(resolve, lost);
      });
    });
    client.end();
  } catch (error) {
    client.end(true);
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

export const sendToMqtt = (destination: Destination, content: Content): Promise<void> =>
  publish(destination, [{ levels: [content.site, 'alarms'], json: messageJson(content) }]);
