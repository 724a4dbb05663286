/**
 * A job's latest state, held in memory between refreshes: reading and writing it costs more than an hour of blocks.
 * It is stored a little later. One that is lost with the page is only worked out again.
 */
import { LastUsed } from '../../core/basics/lastUsed';
import { getDerived, keepForSite, type Address, type Result, type ValueOf } from '../../store/derived';

/** A state of fast data takes half a megabyte for each input. */
export const MOST_HELD = 64;
const STORE_AFTER_MS = 300;

export type State = Extract<Result, { kind: 'tail' | 'checkpoint' }>;

interface Held {
  siteId: string;
  state: State;
  stored: boolean;
}

const held = new LastUsed<string, Held>(MOST_HELD);
let timer: ReturnType<typeof setTimeout> | undefined;

const keyOf = (siteId: string, name: string): string => `${siteId} ${name}`;

async function storeHeld(): Promise<void> {
  timer = undefined;
  for (const entry of held.values()) {
    if (entry.stored) continue;
    entry.stored = true;
    // It may have been taken, and stepped on, by the time that the database is ready.
    await keepForSite(entry.siteId, () => held.get(keyOf(entry.siteId, entry.state.name)) === entry && entry.state);
  }
}

export const heldState = (siteId: string, name: string): State | undefined => held.get(keyOf(siteId, name))?.state;

/** The caller gives the state up. */
export function holdState(siteId: string, state: State, stored: boolean): void {
  held.set(keyOf(siteId, state.name), { siteId, state, stored });
  if (!stored) timer ??= setTimeout(storeHeld, STORE_AFTER_MS);
}

/** From memory, or else from the store. It is the caller's to change. */
export async function takeState<Kind extends State['kind']>(
  siteId: string,
  address: Address<Kind>,
): Promise<ValueOf<Kind> | undefined> {
  const key = keyOf(siteId, address.name);
  const entry = held.get(key);
  if (entry?.state.kind !== address.kind || entry.state.fingerprint !== address.fingerprint)
    return getDerived(siteId, address);
  held.delete(key);
  // A later tail takes an earlier one's place, but charts start from checkpoints.
  if (!entry.stored && address.kind === 'checkpoint') await keepForSite(siteId, () => entry.state);
  return entry.state.value as ValueOf<Kind>;
}
