import type { Period } from '../../core/basics/time';
import { writingRaw } from './records';

/** A log may be older than what has been decoded of its station's recording. */
export const noteLog = (siteId: string, station: string, period: Period): Promise<void> =>
  writingRaw(siteId, async (records) => {
    const decoding = await records.get('decoding', station);
    await records.put('decoding', [station], {
      throughMs: decoding?.throughMs ?? 0,
      pending: [...(decoding?.pending ?? []), period],
    });
  });
