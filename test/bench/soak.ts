/**
 * Leaves the built app alone for 30 simulated days in Chromium, with three receivers, a watched folder and four
 * services, and lets things go wrong. Run it with `npm run bench:soak`; a number after `--` shortens it to that many
 * days, at least 5, which then hold the same mishaps closer together.
 */
import { cpus } from 'node:os';
import { newsOf } from '../../src/core/alarms/alarm';
import { DAY_MS, HOUR_MS, MINUTE_MS, WEEK_MS, calendarFromGps, gpsFromWeek } from '../../src/core/basics/time';
import { Random } from '../../src/core/simulation/random';
import { appendTo, installFakeFolders, namesIn, revokeFolders } from '../browser/folderSupport';
import { connect, fake, installFakeSerial } from '../browser/receiverSupport';
import { broker, healthchecks, ntfy, webhook } from '../support/destinations';
import { withApp } from './browser';
import { soakClock, workerClock } from './soakClock';
import { memoryOf, storedIn } from './soakProbes';

const DAYS = Number(process.argv[2] ?? 30);
const START_MS = gpsFromWeek(2300, 0);
const EPOCHS_PER_HOUR = HOUR_MS / MINUTE_MS;
/** The clock jumps by this much, and the app then has its turn. */
const STEP_HOURS = 4;
/** A reload would hide a leak, so memory is judged over the stretch without one. */
const [CALM_FROM_DAY, CALM_TO_DAY] = [12, 29];
const MOST_GROWTH_MB = 3;

const services = { hook: await webhook(), phone: await ntfy(), room: await broker(), checks: await healthchecks() };
const { hook, phone, room, checks } = services;
const random = new Random(1);
const folder = { nextMs: START_MS, epochs: 0, northMm: 0 };

/** Another program appends to one file a day. */
async function solveUpTo(page, endMs) {
  while (folder.nextMs + HOUR_MS <= endMs) {
    const { nextMs } = folder;
    const lines = Array.from({ length: EPOCHS_PER_HOUR }, (_, minute) => {
      const timeMs = nextMs + minute * MINUTE_MS;
      const metres = [0, folder.northMm, 0].map((mm, c) =>
        (10 * (c + 1) + (mm + 3 * random.normal()) / 1000).toFixed(4),
      );
      return `${Math.floor(timeMs / WEEK_MS)},${(timeMs % WEEK_MS) / 1000},${metres}\n`;
    });
    const header = nextMs % DAY_MS === 0 ? 'gps_week,gps_second,east_m,north_m,up_m\n' : '';
    const date = new Date(calendarFromGps(nextMs)).toISOString().slice(0, 10);
    await appendTo(page, 'positions', `f1_${date}.csv`, header + lines.join(''));
    folder.nextMs += HOUR_MS;
    folder.epochs += EPOCHS_PER_HOUR;
  }
}

/** It waits for messages in flight: one that a reload cuts off is unconfirmed, and rightly sent again. */
async function reload(page) {
  await page.evaluate(() => window.soak.settle());
  await page.reload();
  await page.waitForFunction(() => window.fake.allOpen());
}

/** What r2 sends while it is unplugged never reaches the page. */
let unheard = 0;

async function cable(page, action) {
  unheard += (action === 'plug' ? 1 : -1) * (await fake(page, 'fixedEpochs')).r2;
  await fake(page, action, 'r2');
}

async function click(page, name) {
  await page.evaluate(() => window.soak.release());
  await page.getByRole('button', { name }).first().click();
}

/** By day of 30, and hours after that. */
const MISHAPS = [
  [9, 0, 'The webhook goes down', () => (hook.down = 503)],
  [9, 4, 'r1 moves 40 mm east', (page) => fake(page, 'moveEast', 'r1', 0.04)],
  [9, 8, 'Reload', reload],
  [9, 12, 'The webhook drops connections', () => (hook.down = 'cut')],
  [9, 24, 'The webhook is back', () => (hook.down = undefined)],
  [2, 0, 'Reload', reload],
  [4, 0, 'r2 is unplugged', (page) => cable(page, 'unplug')],
  [4, 4, 'r2 is plugged in', (page) => cable(page, 'plug')],
  [6, 0, 'Folder access is lost', revokeFolders],
  [6, 4, 'Reload', reload],
  [6, 12, 'Folder access is given back', (page) => click(page, 'Resume watching')],
  [15, 0, 'f1 moves 30 mm north', () => (folder.northMm = 30)],
  [18, 0, 'The base is unplugged', (page) => fake(page, 'unplug', 'base')],
  [18, 8, 'The base is plugged in', (page) => fake(page, 'plug', 'base')],
  [24, 0, 'r2 moves 50 mm west', (page) => fake(page, 'moveEast', 'r2', -0.05)],
  [29, 0, 'Reload', reload],
];

/** What somebody must have been told, whatever else is in the log. */
const EXPECTED = [
  'movement r1',
  'movement f1',
  'movement r2',
  'silence r2',
  'silence f1',
  'silence base',
  'system Watched folder',
];

/** Of r2, of the folder, and of the base with its two rovers. */
const MOST_SILENCES = 5;

/** The first day is the reference. */
const hourOf = (day) => 24 + STEP_HOURS * Math.round((day - 1) * (24 / STEP_HOURS) * ((DAYS - 1) / 29));

async function setUp(page, url) {
  await page.goto(`${url}#/alarms`);
  await page.getByLabel('Webhook URL').fill(`http://${hook.host}/hook`);
  await page.getByLabel('ntfy topic URL').fill(`http://${phone.host}/dam`);
  await page.getByLabel('MQTT broker URL').fill(`ws://${room.host}`);
  await page.getByLabel('Heartbeat URL').fill(`http://${checks.host}/check`);
  await page.getByLabel('Let ntfy tell me').check();
  await page.getByLabel('Repeat until acknowledged').selectOption('1440');
  await click(page, 'Save destinations');
  await page.goto(`${url}#/receivers`);
  for (const name of ['base', 'r1', 'r2']) await connect(page, name);
  await page.getByLabel('Keep raw data').selectOption('3');
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click();
  await fake(page, 'byHand');
  await page.evaluate((epochs) => window.soak.step(epochs), STEP_HOURS * EPOCHS_PER_HOUR);
  await page.evaluate(() => window.soak.release());
  await solveUpTo(page, await fake(page, 'nowMs'));
  await page.goto(`${url}#/data`);
  await click(page, 'Watch a folder');
  await page.getByLabel('Alarm after silence').fill(`${1.5 * STEP_HOURS * 60}`);
  await click(page, 'Schedule backups');
  await page.goto(`${url}#/matrix`);
}

function verdicts({ alarms, outbox, epochs, rawDays }, sent, backups, megabytes) {
  const news = alarms.flatMap((alarm) => newsOf(alarm).map(({ key }) => ({ key, alarm })));
  const toTell = news.filter(({ alarm }) => alarm.kind !== 'warning');
  const results = [];
  for (const [name, { received }] of [
    ['Webhook', hook],
    ['MQTT', room],
  ]) {
    const messages = received.flatMap((message) => message.messages ?? message);
    const ids = messages.map(({ id }) => id);
    const due = toTell.filter(({ alarm }) => alarm.subject !== name);
    const arrived = due.filter(({ key }) => ids.some((id) => id.endsWith(` ${key}`)));
    const raised = messages.filter(({ state }) => state === 'raised').map(({ kind, station }) => `${kind} ${station}`);
    const missed = EXPECTED.filter((each) => !raised.includes(each));
    const twice = ids.length - new Set(ids).size;
    results.push(
      [arrived.length === due.length, `${name}: ${arrived.length} of the log's ${due.length} events arrived`],
      [missed.length === 0, `${name}: mishaps without an alarm: ${missed.join(', ') || 'none'}`],
      [twice === 0, `${name}: ${twice} of ${ids.length} messages came twice`],
    );
  }
  // An ntfy message has no id, so they are counted.
  const confirmed = outbox.filter(({ destination, status }) => destination === 'ntfy' && status === 'delivered');
  const parcels = new Set(confirmed.map(({ id, summaryId }) => summaryId ?? id)).size;
  const toldOfOutage = phone.received.some(({ message }) => /Webhook.*not being delivered/.test(message));
  const waiting = outbox.filter(({ status }) => status === 'waiting').length;
  const silences = alarms.filter(({ kind }) => kind === 'silence').length;
  const calm = megabytes.slice(Math.ceil(hourOf(CALM_FROM_DAY) / 24), Math.floor(hourOf(CALM_TO_DAY) / 24));
  const growthMb = Math.max(...calm) - calm[0];
  return [
    ...results,
    [parcels === phone.received.length, `ntfy: ${phone.received.length} messages came, of ${parcels} confirmed`],
    [toldOfOutage, `ntfy ${toldOfOutage ? 'told' : 'did not tell'} of the webhook's outage`],
    [silences <= MOST_SILENCES, `${silences} silences were raised, where the mishaps explain ${MOST_SILENCES}`],
    [waiting === 0, `${waiting} messages still wait`],
    [
      checks.pings > (0.9 * 24 * DAYS) / STEP_HOURS && phone.delayed.size === 1,
      `${checks.pings} heartbeats, in ${(24 * DAYS) / STEP_HOURS} steps`,
    ],
    ...Object.entries(sent).map(([name, count]) => [
      epochs[name] === count,
      `${name}: ${epochs[name]} of ${count} epochs stored`,
    ]),
    [rawDays < 3.1, `Raw data spans ${rawDays.toFixed(2)} days, with a retention of 3`],
    [backups.length >= Math.min(5, DAYS - 1) && backups.length <= 5, `${backups.length} backups are kept`],
    [
      calm.length < 2 || growthMb < MOST_GROWTH_MB,
      calm.length < 2
        ? 'Memory is not judged in so short a run'
        : `Memory grew by ${growthMb.toFixed(1)} MB from ${calm[0]?.toFixed(1)} MB in ${calm.length - 1} days without a reload`,
    ],
  ];
}

await withApp(async (context, url) => {
  await context.addInitScript(soakClock, calendarFromGps(START_MS));
  await installFakeSerial(context, MINUTE_MS);
  await installFakeFolders(context);
  await context.route('**/worker-*.js', async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `globalThis.__name = (named) => named;(${workerClock})();${await response.text()}`,
    });
  });
  const page = await context.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  const tools = await context.newCDPSession(page);
  await setUp(page, url);

  const startedAt = performance.now();
  const megabytes = [];
  for (let hour = 2 * STEP_HOURS; hour <= 24 * DAYS; hour += STEP_HOURS) {
    for (const [, , what, happen] of MISHAPS.filter(([day, hours]) => hourOf(day) + hours === hour)) {
      console.log(`  ${what}`);
      await happen(page);
    }
    await solveUpTo(page, (await fake(page, 'nowMs')) + STEP_HOURS * HOUR_MS);
    await page.evaluate((epochs) => window.soak.step(epochs), STEP_HOURS * EPOCHS_PER_HOUR);
    if (hour % 24 > 0) continue;
    const memory = await memoryOf(tools);
    megabytes.push(memory.workers.reduce((total, each) => total + each, memory.page));
    const parts = [memory.page, ...memory.workers].map((each) => each.toFixed(1)).join(' + ');
    console.log(
      `Day ${hour / 24}: ${parts} MB in page and workers, after ${((performance.now() - startedAt) / 1000).toFixed(0)} s`,
    );
  }
  // What the last step has brought is still on its way.
  for (let minute = 0; minute < 3; minute++) await page.evaluate(() => window.soak.step(1));

  const stored = await storedIn(page);
  console.log('\nThe log:');
  for (const { kind, subject, life } of stored.alarms)
    console.log(`  ${kind} ${subject}: ${life.map(({ type }) => type).join(', ') || 'history'}`);
  const sent = { ...(await fake(page, 'fixedEpochs')), f1: folder.epochs };
  sent.r2 -= unheard;
  const results = verdicts(stored, sent, await namesIn(page, 'backups'), megabytes);
  results.push([errors.length === 0, `${errors.length} uncaught errors ${errors[0] ?? ''}`]);
  console.log(`\nOn ${cpus().length} × ${cpus()[0].model}:`);
  for (const [passed, text] of results) console.log(`${passed ? '  ok' : 'FAIL'}  ${text}`);
  process.exitCode = results.every(([passed]) => passed) ? 0 : 1;
}).finally(() => Object.values(services).forEach((service) => service.close()));
