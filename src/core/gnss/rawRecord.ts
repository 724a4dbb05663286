/** Stored raw data. */
export interface RawRecord {
  id: string;
}
