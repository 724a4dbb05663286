import type { Scenario } from '../../core/simulation/scenario';
import { simulateDay } from '../../core/simulation/simulate';
import { DAY_MS, formatDate } from '../../core/basics/time';
import { importPositions } from '../../store/fileImport';

/** Stores one simulated day as if it were files. */
export async function storeSimulatedDay(siteId: string, scenario: Scenario, dayIndex: number): Promise<void> {
  for (const { ends, positions } of simulateDay(scenario, dayIndex)) {
    const name = `${ends.from}-${ends.to}, simulated, ${formatDate(scenario.startMs + dayIndex * DAY_MS)}`;
    const file = { name, ends, fullEnds: ends, positions, format: 'Simulation', assumptions: [], warnings: [] };
    await importPositions(siteId, file, { kind: 'join' });
  }
}
