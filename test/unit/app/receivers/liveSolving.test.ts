import { expect, test } from 'vitest';
import { baseAfter, minuteDue, solvingMs } from '../../../../src/app/receivers/liveSolving';
import { solutionOf } from '../../../../src/app/receivers/solution';
import { unitWith } from '../../../../src/receiver/simulated/rig';
import { useFakeClock, workbench } from '../../receiver/workbench';

useFakeClock();

const siteWith = (fields) => ({ id: 'site', stations: [], baselines: [], ...fields });

/** Gives a function that assigns one of the two, and returns the base that the solver is then given. */
async function pairOf(baseModel, roverModel) {
  const units = { base: unitWith('base', {}, baseModel), r1: unitWith('r1', {}, roverModel) };
  const bench = workbench(Object.values(units));
  await bench.run(3);
  return (station, role, site = siteWith()) => {
    const base = baseAfter(bench.network, bench.receiverOf(units[station]), { siteId: 'site', station, role });
    bench.assign(units[station], station, role);
    return base(site);
  };
}

test('solving starts with a base for raw receivers, and never for RTK or when a receiver is only named again', async () => {
  const raw = await pairOf('LEA-6T', 'LEA-6T');
  expect([raw('r1', 'rover'), raw('base', 'rover'), raw('base', 'base')]).toEqual([undefined, undefined, 'base']);
  expect(raw('base', 'base', siteWith({ solver: { base: 'r1' } }))).toBeUndefined();
  const rtk = await pairOf('F9P', 'F9P');
  expect([rtk('base', 'base'), rtk('r1', 'rover')]).toEqual([undefined, undefined]);
  const mixed = await pairOf('F9P', 'LEA-6T');
  expect([mixed('base', 'base'), mixed('r1', 'rover'), mixed('r1', 'rover')]).toEqual([undefined, 'base', undefined]);
});

test.each([
  [1, [0, 1, 2, 3, 4, 5]],
  [9, [0, 2, 4]],
])('%i rovers whose chunks come out of order ask for solving in the minutes %j', (rovers, minutes) => {
  const asked = [];
  for (let tick = 0; tick < 1000; tick++) {
    const minute = minuteDue(60_000 + 300 * tick - (tick % 10 === 3 ? 2000 : 0), solvingMs(rovers), asked.at(-1));
    if (minute !== undefined) asked.push(minute);
  }
  expect(asked).toEqual(minutes);
});

test('a card says Fixed only while both ends are current', () => {
  const labelOf = (roverMs, baseMs, latestStatus, recording = true) => {
    const stations = Object.entries({ a4: roverMs, s: baseMs }).map(([name, endMs]) => ({ name, period: { endMs } }));
    const survey = { base: 's', stations, baselines: latestStatus ? [{ to: 'a4', latestStatus, fixed: 1 }] : [] };
    const circumstances = { site: siteWith({ solver: { base: 's' } }), survey, nowMs: 1e6, recording, hasRtk: false };
    return solutionOf({ station: 'a4', role: 'rover' }, circumstances).label;
  };
  expect([
    labelOf(1e6, 1e6),
    labelOf(1e6, 1e6, 'searching'),
    labelOf(1e6, 1e6, 'fixed'),
    labelOf(1e6, 0, 'fixed'),
    labelOf(0, 1e6, 'fixed'),
    labelOf(1e6, 1e6, 'fixed', false),
  ]).toEqual(['No orbits yet', 'Searching', 'Fixed', 'Waiting for the base', 'Collecting', 'Not solved']);
});
