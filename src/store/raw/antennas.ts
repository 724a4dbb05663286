/** A site's antenna models, by type. */
import { findAntenna, typeAndRadome, type AntennaModel } from '../../core/gnss/antenna';
import type { Setup } from '../../core/gnss/observations';
import { RawRecords, markChanged, writingRaw } from './records';

const identityOf = ({ radome, serial }: AntennaModel): string => `${radome} ${serial}`;

/** A model takes the place of an earlier one of the same antenna. */
export function storeAntennas(siteId: string, models: readonly AntennaModel[]): Promise<void> {
  return writingRaw(siteId, async (records) => {
    for (const type of new Set(models.map((model) => model.type))) {
      const all = [...((await records.get('antennas', type)) ?? []), ...models.filter((model) => model.type === type)];
      await records.put('antennas', [type], [...new Map(all.map((model) => [identityOf(model), model])).values()]);
    }
    await markChanged(records, -Infinity);
  });
}

export async function antennaOf(
  siteId: string,
  { antennaType, antennaSerial }: Setup,
): Promise<AntennaModel | undefined> {
  const models = antennaType && (await new RawRecords(siteId).get('antennas', typeAndRadome(antennaType)[0]));
  return models ? findAntenna(models, antennaType, antennaSerial) : undefined;
}

export const forgetAntennas = (siteId: string): Promise<void> =>
  writingRaw(siteId, async (records) => {
    await records.delete('antennas');
    await markChanged(records, -Infinity);
  });
