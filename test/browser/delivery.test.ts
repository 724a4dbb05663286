import { expect } from '@playwright/test';
import { broker, healthchecks, ntfy, webhook } from '../support/destinations';
import { DAY, HOUR, epochs, plainCsv, stepAt } from '../support/epochs';
import { newTab, stationFile } from './durabilitySupport';
import { appendTo, installFakeFolders, namesIn, revokeFolders } from './folderSupport';
import { addFiles, downloadOf, expectAccessible, idle, openView, siteFile, test as base } from './support';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern
  start: async ({}, use) => {
    const services = [];
    await use(async (starting) => services[services.push(await starting) - 1]);
    for (const service of services) service.close();
  },
});

const movedFile = (name, seed = 1) => stationFile(name, 1.5, { seed, move: stepAt(30 * HOUR, [0, -40, 0]) });

const checkOf = (page, title) =>
  page
    .getByRole('region', { name: 'Ready to be left alone?' })
    .getByRole('listitem')
    .filter({ has: page.getByText(title, { exact: true }) });

async function save(page) {
  await page.getByRole('button', { name: 'Save destinations' }).click();
  await expect(page.getByText('Saved', { exact: true })).toBeVisible();
}

test('an alarm reaches each destination once from two tabs, names stay text, and addresses stay here', async ({
  page,
  context,
  start,
}) => {
  const [hook, phone, room] = await Promise.all(
    [webhook(), ntfy({ token: 'tk_secret' }), broker({ password: 'pw-secret' })].map(start),
  );
  const other = await newTab(context);
  await openView(page, 'Alarms');
  await page.getByLabel('Webhook URL').fill(`${hook.host}/hook`);
  await page.getByRole('button', { name: 'Save destinations' }).click();
  await expect(page.getByRole('alert')).toContainText('beginning with https://');
  await page.getByLabel('Webhook URL').fill(`http://${hook.host}/moved`);
  await page.getByRole('button', { name: 'Test webhook' }).click();
  await expect(page.getByText('The test failed. It redirects')).toBeVisible();
  await page.getByLabel('Webhook URL').fill(`http://me:secret@${hook.host}/hook`);
  await page.getByLabel('ntfy topic URL').fill(`http://${phone.host}/secret-topic`);
  await page.getByLabel('Token').first().fill('tk_secret');
  await page.getByLabel('MQTT broker URL').fill(`ws://${room.host}`);
  await page.getByLabel('User, if any').fill('me');
  await page.getByRole('button', { name: 'Test MQTT' }).click();
  await expect(page.getByText('The test failed. The broker refused')).toBeVisible();
  await page.getByLabel('Password').fill('pw-secret');
  for (const name of ['ntfy', 'webhook', 'MQTT']) await page.getByRole('button', { name: `Test ${name}` }).click();
  await expect(page.getByText('The test was accepted')).toHaveCount(3);
  await expect(checkOf(page, 'A tested destination').getByRole('img')).toHaveAccessibleName('Ready');
  await expectAccessible(page);

  const name = 'Brücke/#1 "東" +';
  await addFiles(page, siteFile({ name }), movedFile('a4'));
  await expect(page.getByText('Delivered at')).toHaveCount(6);
  await Promise.all([page.reload(), other.reload()]);
  await addFiles(page, movedFile('a5', 2));
  await expect(page.getByText('Delivered at')).toHaveCount(9);
  for (const { received } of [hook, room]) {
    expect(received.map(({ station, state }) => `${station} ${state}`)).toEqual([' test', 'a4 raised', 'a5 raised']);
    expect(received[1]).toMatchObject({
      site: name,
      direction: 'south',
      time_gpst: expect.stringMatching(/^2014-04-02T/),
    });
  }
  expect(hook.authorizations[0]).toBe(`Basic ${btoa('me:secret')}`);
  expect(phone.received.map(({ priority }) => priority)).toEqual([3, 5, 5]);
  expect(phone.received[1].message).toMatch(/^Alarm: Brücke\/#1 "東" \+, a4, [34]\d\.\d mm south\. ./);
  const block = () => room.retained.get('stillpoint/Brücke%2F%231 "東" %2B/stations/a5');
  await expect.poll(block).toMatchObject({ light: 'red', start_gpst: '2014-04-02T11:45:00' });

  await openView(page, 'Data');
  const backup = await downloadOf(page, 'Back up this site');
  expect(`${backup}`).not.toMatch(/secret|127\.0\.0\.1/);
  await addFiles(page, { name: 'copy.stillpoint', mimeType: 'application/octet-stream', buffer: backup });
  await addFiles(page, movedFile('a6', 3));
  await expect.poll(() => hook.received.slice(3).map(({ station }) => station)).toEqual(['a6']);
});

test('messages outlast an outage and a reload, the outage is an alarm, and a burst is one summary', async ({
  page,
  start,
}) => {
  const hook = await start(webhook());
  hook.down = 503;
  await openView(page, 'Alarms');
  await page.getByLabel('Webhook URL').fill(`http://${hook.host}/hook`);
  await save(page);
  await addFiles(page, ...[1, 2, 3, 4, 5, 6].map((seed) => movedFile(`p${seed}`, seed)));
  await expect.poll(() => hook.attempts.length, { intervals: [200] }).toBe(2);
  expect(hook.attempts[1] - hook.attempts[0]).toBeGreaterThan(4000);
  hook.down = 'cut';
  await page.reload();
  for (const count of [3, 4]) {
    await page.getByRole('button', { name: 'Send now' }).click();
    await expect(page.getByText(new RegExp(`Waiting after [${count}-9] attempts`)).first()).toBeVisible();
  }
  await expect(page.getByText('Messages are not being delivered').first()).toBeVisible();
  await expect(page).toHaveTitle(/⚠ 7 alarms/);

  hook.down = undefined;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await expect(page.getByText('Delivered in a summary')).toHaveCount(6);
  await expect(page).toHaveTitle(/⚠ 6 alarms/);
  expect(hook.received.map(({ state, messages }) => [state, messages.length])).toEqual([['summary', 6]]);
});

test('left alone: the heartbeat follows the data, and lost folder access is told and mended', async ({
  page,
  context,
  start,
}) => {
  const [checks, phone] = await Promise.all([healthchecks(), ntfy()].map(start));
  await installFakeFolders(context);
  await page.clock.install();
  await page.reload();
  await openView(page, 'Alarms');
  await page.getByLabel('ntfy topic URL').fill(`http://${phone.host}/dam`);
  await page.getByLabel('Heartbeat URL').fill(`http://${checks.host}/typo`);
  await page.getByLabel('Let ntfy tell me').check();
  await save(page);
  await page.clock.fastForward('01:00');
  await expect(checkOf(page, 'Heartbeat')).toContainText('beats only while live data');
  expect([checks.attempts, phone.attempts]).toEqual([[], []]);

  await appendTo(page, 'positions', 'a4.csv', plainCsv(epochs({ to: DAY, interval: 60 })));
  await openView(page, 'Data');
  await page.getByRole('button', { name: 'Watch a folder' }).click();
  await openView(page, 'Alarms');
  await expect(checkOf(page, 'Live data')).toContainText('is arriving');
  await page.clock.fastForward('00:30');
  await expect(checkOf(page, 'Heartbeat')).toContainText('knows no check');
  await page.getByLabel('Heartbeat URL').fill(`http://${checks.host}/check`);
  await save(page);
  await expect(checkOf(page, 'Heartbeat')).toContainText('The last beat');
  await expect
    .poll(() => [checks.pings, [...phone.delayed.values()]])
    .toEqual([1, [expect.objectContaining({ topic: 'dam', delay: '45m' })]]);

  await revokeFolders(page);
  await page.clock.fastForward('40:00');
  await expect(checkOf(page, 'Folder access')).toContainText('needs a click');
  await expect
    .poll(() => phone.received.map(({ message }) => message).sort())
    .toEqual([
      expect.stringContaining('Watched folder. The browser needs a click'),
      expect.stringContaining('a4. No positions have come'),
    ]);
  await page.clock.fastForward('10:00');
  await expect(checkOf(page, 'Live data')).toContainText('overdue');
  expect(checks.pings).toBe(1);
  await page.getByRole('button', { name: 'Resume watching' }).click();
  await expect(page).toHaveTitle(/⚠ 1 alarm/);

  await page.getByLabel('Let ntfy tell me').uncheck();
  await save(page);
  await expect.poll(() => phone.delayed.size).toBe(0);
});

test('each day brings a summary and a backup; the last few are kept, and they restore', async ({
  page,
  context,
  start,
}) => {
  const hook = await start(webhook());
  await installFakeFolders(context);
  await page.clock.install();
  await page.reload();
  await addFiles(page, stationFile('a4', 1));
  await appendTo(page, 'backups', 'mine.stillpoint', 'not ours');
  await openView(page, 'Alarms');
  await page.getByLabel('Webhook URL').fill(`http://${hook.host}/hook`);
  await page.getByLabel('Daily summary').check();
  await page.getByLabel('Summary at').selectOption('0');
  await save(page);
  await checkOf(page, 'Backup').getByRole('button', { name: 'Schedule backups' }).click();
  await expect(checkOf(page, 'Backup')).toContainText('The last one was made');
  await openView(page, 'Data');
  await page.getByLabel('Keep', { exact: true }).selectOption('2');
  const [first] = await namesIn(page, 'backups');
  for (let day = 0; day < 2; day++) {
    const before = await page.getByText('This one last at').textContent();
    await page.clock.fastForward('24:01:00');
    await expect(page.getByText('This one last at')).not.toContainText(/last at (.*)/.exec(before)[1]);
    await expect.poll(() => hook.received.length).toBe(day + 1);
  }
  // Data of 2014 says nothing about today.
  expect(hook.received[1].text).toBe('Daily summary: My site. 0 open alarms. 1 not known (a4).');
  const names = await namesIn(page, 'backups');
  expect([names.length, names.includes(first), names.at(-1)]).toEqual([3, false, 'mine.stillpoint']);
  const bytes = await page.evaluate(async (name) => {
    const file = await (await (await window.showDirectoryPicker({ id: 'backups' })).getFileHandle(name)).getFile();
    return [...new Uint8Array(await file.arrayBuffer())];
  }, names[1]);
  await page
    .getByLabel('Add files')
    .setInputFiles({ name: names[1], mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) });
  await expect(page.getByText(`Restored ${names[1]}`)).toBeVisible();
  await idle(page);
});

test('an alarm on a page that nobody has clicked is notified as on Android, and sounds at the first click', async ({
  page,
}) => {
  await page.addInitScript(() => {
    localStorage['stillpoint.sound'] = 'on';
    Object.assign(window, { shown: [], tones: 0 });
    window.Notification = class {
      static permission = 'granted';
      constructor() {
        throw new TypeError('Illegal constructor.');
      }
    };
    const ready = Promise.resolve({ showNotification: async (title) => window.shown.push(title) });
    Object.defineProperty(navigator.serviceWorker, 'ready', { value: ready });
    // A test browser counts as clicked from the start, so the rule is put back.
    let clicked = false;
    addEventListener('pointerdown', () => (clicked = true), true);
    window.AudioContext = class extends AudioContext {
      #running = false;
      get state() {
        return this.#running ? 'running' : 'suspended';
      }
      async resume() {
        this.#running = clicked;
        this.dispatchEvent(new Event('statechange'));
      }
    };
    OscillatorNode.prototype.start = () => void window.tones++;
    OscillatorNode.prototype.stop = () => {};
  });
  await page.goto('./#/alarms');
  await page.reload();
  await addFiles(page, movedFile('a4'));
  await expect(checkOf(page, 'Sound')).toContainText('mute');
  expect(await page.evaluate(() => [window.shown, window.tones])).toEqual([['Stillpoint alarm: a4'], 0]);
  await page.getByRole('heading', { level: 1 }).click();
  await expect(checkOf(page, 'Sound')).toContainText('unlocked');
  expect(await page.evaluate(() => window.tones)).toBe(1);
});
