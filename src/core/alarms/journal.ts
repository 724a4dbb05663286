/** A change of settings, as the alarm log records it. */
export interface JournalEntry {
  id: string;
}
