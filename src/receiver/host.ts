import type { Positions } from '../core/model/positions';
import type { Ends } from '../core/model/site';
import type { Chunk } from '../formats/ubx/chunks';
import type { Memory, Place } from './memory';

/** Where a network's results go. */
export interface Host {
  storeChunk(place: Place, chunk: Chunk): Promise<void>;
  storePositions(siteId: string, ends: Ends, positions: Positions): Promise<void>;
  saveMemory(memory: Memory): void;
  alarm(place: Place, message: string): void;
  /** A base has been given other coordinates than it had. */
  onBaseShift(place: Place, shiftM: number): void;
}
