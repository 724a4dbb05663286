/** Views have URLs such as `#/station?name=a4`. The hash needs no help from a static host. */

export type Params = Record<string, string | number | undefined>;

export function href(view: string, params: Params = {}): string {
  const given = Object.entries(params).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return `#/${view}${given.length > 0 ? `?${new URLSearchParams(given)}` : ''}`;
}
