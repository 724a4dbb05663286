import type { Mapping, Role } from '../mapping';

const OWN_ROLES = /^(east|north|up|down|latitude|longitude|s[ENU]|quality|nmeaQuality)/;

/** Whether a column in this role can belong to one station of a wide table. */
export const canBeOwned = (role: Role): boolean => OWN_ROLES.test(role);

/** The roles as each station sees them. A table that is not wide has one set, without a name. */
export function columnSetsOf({ columns, stations = [] }: Mapping): { station: string; columns: Role[] }[] {
  const owners = columns.map((role, c) => (canBeOwned(role) ? (stations[c] ?? '').trim() : ''));
  const names = [...new Set(owners.filter(Boolean))];
  return (names.length > 0 ? names : ['']).map((station) => ({
    station,
    columns: columns.map((role, c) => (owners[c] === '' || owners[c] === station ? role : 'ignore')),
  }));
}
