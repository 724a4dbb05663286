/** The readings of one influence that came from one file. */
export interface InfluenceRecord {
  id: string;
}
