import { periodOfDay } from '../../core/basics/time';
import { rawDemoScenario } from '../../core/simulation/raw/demo';
import { RawSimulator } from '../../core/simulation/raw/simulator';
import { storeObservations } from '../../store/raw/observations';
import { storeOrbits } from '../../store/raw/orbits';

/** Stores one day of the demo as if it were RINEX files. */
export async function storeRawDemoDay(siteId: string, day: number): Promise<void> {
  const [simulator, period] = [new RawSimulator(rawDemoScenario()), periodOfDay(day)];
  await storeOrbits(siteId, simulator.ephemerides(period));
  for (const { name } of simulator.scenario.receivers) {
    const setup = { marker: name, roughEcefM: simulator.ecefM(name) };
    await storeObservations(siteId, name, simulator.observations(name, period), [{ fromMs: 0, setup }]);
  }
}
