/** What the worker does for the alarm log's views. */
export const alarmCalls = {};
