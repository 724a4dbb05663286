/** Search and order for lists of stations. */
import { norm } from '../../core/basics/triple';
import { LIGHTS } from '../../core/model/light';
import type { ShownRow } from '../../app/site/shownLights';
import { judgedMm } from './rowWords';

export const ORDERS = { worst: 'Worst first', name: 'By name', size: 'Largest first' } as const;
export type Order = keyof typeof ORDERS;

export const isOrder = (text: string | undefined): text is Order => text !== undefined && Object.hasOwn(ORDERS, text);

const sizeMm = ({ seen }: ShownRow): number => (seen && norm(judgedMm(seen))) || 0;

/** The rows whose name holds any of the parts of `find` between commas. They come by name, and equals stay so. */
export function arrange<Row extends ShownRow>(rows: readonly Row[], find: string, order: Order): Row[] {
  const parts = find.split(',').flatMap((part) => part.trim().toLowerCase() || []);
  const found = rows.filter(
    ({ name }) => parts.length === 0 || parts.some((part) => name.toLowerCase().includes(part)),
  );
  if (order === 'worst') return found.sort((a, b) => LIGHTS.indexOf(b.concern) - LIGHTS.indexOf(a.concern));
  return order === 'size' ? found.sort((a, b) => sizeMm(b) - sizeMm(a)) : found;
}
