import { InputError } from '../../basics/errors';
import { average, correctedBlocks, pointError } from '../correctedBlocks';
import { correctionsOf, partnerOf, spatialCorrection } from '../corrections';
import type { Figure } from '../figures';
import { gainPercent } from '../quality';
import type { Study } from '../study';
import { nearbyRovers } from './array';

export async function stationsByMethod(study: Study): Promise<Figure[]> {
  const nearby = nearbyRovers(study);
  const own = study.about(study.rover);
  const table: (string | number)[][] = [];
  const byNeighbour: { name: string; value: number }[] = [];
  for (const rover of study.counting(study.rovers.filter((each) => nearby.includes(each)))) {
    const each = study.about(rover);
    const partner = await partnerOf(each);
    // Another station without data gets an empty row.
    const blocks = await correctedBlocks(each, partner, (others) => correctionsOf(each, partner, others)).catch(
      (error) => (error instanceof InputError && rover !== study.rover ? [] : Promise.reject(error)),
    );
    const [plain, ...corrected] = [0, 1, 2].map((method) => average(blocks, method, pointError));
    const gains = corrected.map((value) => gainPercent(plain, value));
    table.push([rover.name, plain, ...corrected, ...gains, partner?.neighbour.name ?? '']);

    const asPartner = rover !== study.rover && (await partnerOf(own, rover));
    if (!asPartner) continue;
    const withIt = await correctedBlocks(own, asPartner, (others) => [spatialCorrection(asPartner, others)]);
    byNeighbour.push({ name: rover.name, value: average(withIt, 0, pointError) });
  }
  const quantity = { label: 'Mean block sₚ (mm)', digits: 2 };
  const figures: Figure[] = [
    {
      kind: 'bars',
      title: 'Every station after Method 1',
      reading: 'Bars of about one length mean that the method works alike across the site.',
      quantity,
      items: table.map(([name, , value]) => ({ name: String(name), value: Number(value) })),
    },
    {
      kind: 'bars',
      title: `${study.rover.name} after Method 2, by neighbour`,
      reading: 'The shortest bar is the neighbour that corrects this station best.',
      quantity,
      items: byNeighbour,
    },
    {
      kind: 'table',
      title: 'Mean block point error of every station',
      reading: 'The gain is how much smaller a method makes the scatter within a block.',
      columns: [
        { label: 'Station' },
        ...['Original', 'Method 1', 'Method 2'].map((method) => ({ label: `${method} (mm)`, digits: 2 })),
        ...['Method 1', 'Method 2'].map((method) => ({ label: `Gain ${method} (%)`, digits: 1 })),
        { label: 'Neighbour' },
      ],
      rows: table,
    },
  ];
  return figures.filter((figure) => figure.kind !== 'bars' || figure.items.length > 0);
}
