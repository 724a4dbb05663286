import type { Triple } from '../basics/triple';
import type { System } from '../gnss/signals';

/** How a site's raw data is solved. Only the base is needed. */
export interface Solving {
  base: string;
  baseEcefM?: Triple;
  systems?: System[];
  multipathMap?: boolean;
}
