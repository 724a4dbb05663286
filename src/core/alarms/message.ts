/** A message about alarms, waiting for its destination or delivered to it. */
export interface Message {
  id: string;
}
