import { describe, expect, test } from 'vitest';
import { distance } from '../../../../src/core/basics/triple';
import { median } from '../../../../src/core/statistics/median';
import { joinBytes } from '../../../../src/formats/ubx/framer';
import { RIG_PLACES } from '../../../../src/receiver/simulated/rig';
import { hasRtklib, load, run, save, solve } from '../../../support/rtklib';
import { hasShared } from '../../../support/shared';
import { readEphemerides, readObservations } from './rinexReader';
import { framesOf, realLog, rinexOf, simulatedLog } from '../../receiver/support';

const centre = (rows) => [2, 3, 4].map((column) => median(rows.map((row) => row[column])));

async function compareWithConvbin(log, version, epochs, ephemerides) {
  // convbin drops epochs around cut frames, so it gets only whole ones.
  const whole = joinBytes(framesOf(log).flatMap(({ protocol, bytes }) => (protocol === 'ubx' ? [bytes] : [])));
  run('convbin', '-r', 'ubx', '-v', version, '-od', '-os', '-o', 'peer.obs', '-n', 'peer.nav', save('log.ubx', whole));
  const ours = await rinexOf(log, { version });
  const [mine, theirs] = [ours.observations, load('peer.obs')].map(readObservations);
  expect(mine).toHaveLength(epochs);
  expect(mine.map(({ time }) => time)).toEqual(theirs.map(({ time }) => time));
  const differences = mine.flatMap(({ values }, epoch) =>
    Object.keys({ ...values, ...theirs[epoch].values })
      .map((key) => ({ epoch, key, ours: values[key], theirs: theirs[epoch].values[key] }))
      .filter(
        ({ ours, theirs }) => !(Math.abs(ours?.value - theirs?.value) < 0.0011 && ours.indicator === theirs.indicator),
      ),
  );
  expect(differences).toEqual([]);
  if (ephemerides === 0) return expect(ours.navigation).toBeUndefined();
  const [orbits, peerOrbits] = [ours.navigation, load('peer.nav')].map(readEphemerides);
  expect(Object.keys(orbits)).toHaveLength(ephemerides);
  expect(Object.keys(orbits).sort()).toEqual(Object.keys(peerOrbits).sort());
  for (const [key, values] of Object.entries(peerOrbits)) {
    expect(orbits[key]).toHaveLength(29);
    // convbin prints twelve digits.
    values.forEach((value, i) =>
      expect(Math.abs(orbits[key][i] - value), `${key} ${i}`).toBeLessThanOrEqual(1e-11 * Math.abs(value)),
    );
  }
}

describe.skipIf(!hasRtklib).each(['2.11', '3.04'])('RINEX %s and RTKLIB', (version) => {
  test.skipIf(!hasShared).each([
    ['rtklib_20080526.ubx', 242, 18],
    ['qzsl6tool_20230919.ubx', 36, 9],
    ['gpsd_neo-m8t.log', 39, 0],
  ])('%s agrees with convbin', (name, epochs, ephemerides) =>
    compareWithConvbin(realLog(name), version, epochs, ephemerides),
  );

  // The places are those that convbin writes into its own header.
  test.skipIf(!hasShared).each([
    ['rtklib_20080526.ubx', 242, [-3869309.8, 3436565.5, 3717365.9]],
    ['qzsl6tool_20230919.ubx', 36, [-3551883.4, 3887793.0, 3586953.4]],
  ])('rnx2rtkp computes positions from %s', async (name, epochs, placeM) => {
    const { observations, navigation } = await rinexOf(realLog(name), { version });
    const rows = solve('-p', '0', '-e', save('real.obs', observations), save('real.nav', navigation));
    expect(rows).toHaveLength(epochs);
    expect(distance(centre(rows), placeM)).toBeLessThan(30);
  });

  test('rnx2rtkp finds the simulated baseline to the millimetre', async () => {
    const [base, rover] = await Promise.all(
      ['base', 'r1'].map((name) => rinexOf(simulatedLog(name, 120), { version })),
    );
    const options = save(
      'options.conf',
      'pos1-posmode=static\npos1-frequency=l1\nout-solformat=enu\nout-timeform=tow\nant2-postype=rinexhead\n',
    );
    const last = solve(
      '-k',
      options,
      save('r1.obs', rover.observations),
      save('base.obs', base.observations),
      save('r1.nav', rover.navigation),
    ).at(-1);
    expect(last[5]).toBe(1);
    // RTKLIB's defaults leave the troposphere out; over 13 m of height that is a centimetre.
    expect(Math.hypot(last[2] - RIG_PLACES.r1[0], last[3] - RIG_PLACES.r1[1])).toBeLessThan(0.005);
    expect(Math.abs(last[4] - RIG_PLACES.r1[2])).toBeLessThan(0.02);
  });
});
