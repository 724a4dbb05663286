/** What the user says is normal. Each part is off unless named. */
export interface Expectation {
  trend?: boolean;
  seasons?: boolean;
  daily?: boolean;
  /** Names of influences, as in the header of their table. */
  influences?: string[];
  learnDays?: number;
}
