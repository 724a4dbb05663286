/** Small pieces that were stored from here a moment ago. The engine asks for them next, and need not wait for the disk. */
import { LastUsed } from '../core/basics/lastUsed';
import type { Writing } from './database';
import type { Piece, PieceKey } from './schema';

const MOST_PIECES = 32;
const MOST_EPOCHS = 4000;

const kept = new LastUsed<string, Piece>(MOST_PIECES);

export function keepOnceStored(tx: Writing, key: PieceKey, piece: Piece): void {
  if (piece.quality.length <= MOST_EPOCHS) tx.done.then(() => kept.set(key.join(), piece)).catch(() => undefined);
}

export const justStored = (key: PieceKey): Piece | undefined => kept.get(key.join());
