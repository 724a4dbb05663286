import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultOfAddress, ntfyPartsOf, topicLevelOf } from '../../../../src/core/alarms/destination';
import { acknowledged, raised, returned, told, withdrawn } from '../../../../src/core/alarms/life';
import { lineOf } from '../../../../src/core/alarms/message';
import { failureOf, messagesDue, whyObsolete } from '../../../../src/core/alarms/messagesDue';
import { nextParcel, retryDelayMs } from '../../../../src/core/alarms/parcels';
import { HOUR_MS, MINUTE_MS } from '../../../../src/core/basics/time';
import { messageJson } from '../../../../src/formats/export/messageJson';
import { START_MS } from '../../../support/epochs';

const NOW = START_MS + 100 * HOUR_MS;
const SITE = { id: 'site', name: 'Roof', sinceMs: 0 };

const settings = (gets = { alarms: 0, returns: 0 }, repeatMinutes = 60) => ({ webhook: { gets }, repeatMinutes });

const alarmOf = (subject, fields = {}, atMs = NOW) =>
  raised(
    {
      id: subject,
      kind: 'movement',
      subject,
      lastMs: START_MS,
      sizeMm: [0, -24, -7],
      reason: 'It has moved.',
      ...fields,
    },
    atMs,
  );

const statesOf = (alarms, chosen = settings(), nowMs = NOW, site = SITE) =>
  messagesDue(site, alarms, chosen, nowMs).map(({ content }) => `${content.station} ${content.state}`);

describe('what is sent', () => {
  test('one line names site, station, size, direction and reason', () => {
    const [{ content }] = messagesDue(SITE, [alarmOf('a4')], settings(), NOW);
    expect(messageJson(content)).toMatchObject({
      site: 'Roof',
      station: 'a4',
      state: 'raised',
      reason: 'It has moved.',
      time_gpst: '2014-04-01T00:00:00',
      size_mm: 25,
      n_mm: -24,
      text: 'Alarm: Roof, a4, 25.0 mm south. It has moved.',
    });
  });

  test('any names give one short line that still has the size', () => {
    const text = fc.string({ unit: 'binary', maxLength: 300 });
    const property = fc.property(text, text, text, (name, subject, reason) => {
      const [{ content }] = messagesDue({ ...SITE, name }, [alarmOf(subject, { reason })], settings(), NOW);
      expect(lineOf(content)).toMatch(/^(?=.*25\.0 mm south)\P{Cc}{1,180}$/u);
      expect(topicLevelOf(name)).not.toMatch(/[/+#$\p{Cc}]/u);
    });
    fc.assert(property, { seed: 1 });
  });

  test('each turn of an alarm’s life, as far as it was asked for', () => {
    const log = [returned(told(alarmOf('a4'), 'worse', NOW), NOW), returned(alarmOf('w', { kind: 'warning' }), NOW)];
    expect(statesOf(log)).toEqual(['a4 raised', 'a4 worse', 'a4 returned']);
    expect(statesOf(log, settings({ warnings: 0 }))).toEqual(['w raised']);
  });

  test('nothing of history, withdrawn alarms, simulated or restored sites, or from before the destination', () => {
    const alarm = alarmOf('a4');
    expect(statesOf([{ ...alarm, state: 'history' }, withdrawn(alarm, NOW)])).toEqual([]);
    const later = NOW + 5 * HOUR_MS;
    expect(statesOf([alarm], settings(), later, { ...SITE, simulated: true })).toEqual([]);
    expect(statesOf([alarm], settings(), later, { ...SITE, sinceMs: NOW + 1 })).toEqual([]);
    expect(statesOf([alarm], settings({ alarms: NOW + 1 }), later)).toEqual([]);
  });

  test('a failing destination is told to the others only', () => {
    const log = [alarmOf('Webhook', { kind: 'system', condition: failureOf('webhook') })];
    const both = { ...settings(), ntfy: settings().webhook };
    expect(messagesDue(SITE, log, both, NOW).map(({ destination }) => destination)).toEqual(['ntfy']);
  });

  test('an open alarm is repeated once in each interval, with its size now, until it is acknowledged', () => {
    const alarm = { ...alarmOf('a4'), nowMm: [40, 0, 0] };
    const repeats = (entry, minutes, chosen = settings()) =>
      messagesDue(SITE, [entry], chosen, NOW + minutes * MINUTE_MS).slice(1);
    const ids = [59, 60, 119, 120].map((minutes) => repeats(alarm, minutes)[0]?.id);
    expect([ids[0], ids[1] === ids[2], ids[2] === ids[3]]).toEqual([undefined, true, false]);
    const [repeat] = repeats(alarm, 60);
    expect(lineOf(repeat.content)).toContain('not acknowledged: Roof, a4, 40.0 mm east');
    const seen = acknowledged(alarm, { atMs: NOW, comment: '' });
    expect([repeats(seen, 60), repeats(alarm, 600, settings(undefined, 0))]).toEqual([[], []]);
    expect([whyObsolete(repeat, [alarm], NOW), whyObsolete(repeat, [seen], NOW)]).toEqual([
      undefined,
      expect.any(String),
    ]);
  });

  test('a message that waits is dropped when its alarm is withdrawn, but not when it returns', () => {
    const alarm = alarmOf('a4');
    const [message] = messagesDue(SITE, [alarm], settings(), NOW);
    expect(whyObsolete(message, [withdrawn(alarm, NOW)], NOW)).toContain('withdrawn');
    expect(whyObsolete(message, [returned(alarm, NOW)], NOW)).toBeUndefined();
  });
});

describe('when it is sent', () => {
  const stations = (count) =>
    messagesDue(
      SITE,
      Array.from({ length: count }, (_, i) => alarmOf(`p${i}`, { sizeMm: [10 + i, 0, 0] })),
      settings(),
      NOW,
    );

  test('a few alarms go singly, and a burst as one summary that leads with the largest', () => {
    expect(nextParcel(stations(5), NOW).messages).toHaveLength(1);
    const { content, messages } = nextParcel(stations(60), NOW);
    expect([messages.length, messageJson(content).messages.length]).toEqual([60, 60]);
    expect(lineOf(content)).toMatch(/^Alarms: Roof\. 60 alarms at p59, .* and 54 more\. p59: 69\.0 mm east/);
  });

  test('60 alarms that trickle in over a minute make few messages, and none waits long', () => {
    const all = stations(60);
    let parcels = 0;
    for (let second = 0; second < 90; second++) {
      const nowMs = NOW + 1000 * second;
      const parcel = nextParcel(all.slice(0, second + 1), nowMs);
      if (!parcel || parcel.dueMs > nowMs) continue;
      parcels++;
      const summaryId = parcel.content.parts && parcel.content.id;
      for (const message of parcel.messages)
        Object.assign(message, { status: 'delivered', deliveredMs: nowMs, summaryId });
    }
    expect(parcels).toBeLessThanOrEqual(8);
    expect(Math.max(...all.map(({ deliveredMs }, i) => deliveredMs - NOW - 1000 * i))).toBeLessThanOrEqual(20_000);
  });

  test('the first retry is within 15 s, and the last no more than five minutes apart', () => {
    expect([1, 2, 3, 5000].map(retryDelayMs)).toEqual([5000, 10_000, 20_000, 300_000]);
  });
});

test.each([
  ['webhook', 'example.org/hook', /https:\/\//],
  ['webhook', 'javascript:alert(1)', /https:\/\//],
  ['webhook', 'http://example.org/hook', /encrypted/],
  ['mqtt', 'mqtt://example.org:1883', /WebSocket/],
  ['ntfy', 'https://example.org/', /topic/],
  ['ntfy', 'https://example.org/dämm', /topic/],
])('the %s address %s is refused', (kind, address, why) => {
  expect(faultOfAddress(kind, address, true)).toMatch(why);
});

test('an ntfy server may live in a folder, and a local one needs no encryption', () => {
  const { root, topic } = ntfyPartsOf('https://example.org/ntfy/dam-7/');
  expect([root.href, topic]).toEqual(['https://example.org/ntfy/', 'dam-7']);
  expect(faultOfAddress('ntfy', 'http://192.168.1.5:8080/dam', true)).toBeUndefined();
});
