/** A record of raw data, or of what the solver has made of it. Its id begins with its kind. */
export interface RawRecord {
  id: string;
  value: unknown;
}
