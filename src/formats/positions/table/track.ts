import type { Epochs } from '../epochs';
import type { RowReader } from './rowReader';

/** What a table holds of one station. */
export interface Track {
  /** Empty where the table does not name it. */
  station: string;
  reader: RowReader;
  epochs: Epochs;
  /** Where each epoch's line begins, kept only if its other cells are to be looked at. */
  lineStarts?: number[];
}
