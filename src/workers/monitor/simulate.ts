import type { Positions } from '../../core/model/positions';
import type { Ends } from '../../core/model/site';
import { simulateDemoDam } from '../../core/simulation/demoDam';
import type { Scenario } from '../../core/simulation/scenario';
import { simulateDay } from '../../core/simulation/simulate';
import { DAY_MS, formatDate } from '../../core/basics/time';
import { importPositions } from '../../store/fileImport';
import { addInfluences } from '../../store/influences';

async function storeAsFile(siteId: string, ends: Ends, positions: Positions, startMs: number): Promise<void> {
  const name = `${ends.from}-${ends.to}, simulated, ${formatDate(startMs)}`;
  const file = { name, ends, fullEnds: ends, positions, format: 'Simulation', assumptions: [], warnings: [] };
  await importPositions(siteId, file, { kind: 'join' });
}

/** Stores one simulated day as if it were files. */
export async function storeSimulatedDay(siteId: string, scenario: Scenario, dayIndex: number): Promise<void> {
  for (const { ends, positions } of simulateDay(scenario, dayIndex))
    await storeAsFile(siteId, ends, positions, scenario.startMs + dayIndex * DAY_MS);
}

export async function storeDemoDam(siteId: string): Promise<void> {
  const { baselines, influences } = simulateDemoDam();
  await addInfluences(siteId, 'Logger, simulated', influences);
  for (const { ends, positions } of baselines) await storeAsFile(siteId, ends, positions, positions.timeMs[0]);
}
