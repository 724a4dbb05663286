/** What keeps a mapping from being used. The dialog shows these too, before it is sent. */
import { parseIso } from '../../../core/basics/time';
import { quoted } from '../../../core/basics/words';
import { ROLE_LABELS, type Mapping, type Role } from '../mapping';
import { NO_DATE } from '../outcome';
import { columnSetsOf } from './columnSets';
import { lacksDate, timeFormOf } from './timeForms';

export const isUndated = ({ columns }: Pick<Mapping, 'columns'>): boolean => lacksDate(timeFormOf(columns) ?? []);

function faultsOfSet(station: string, columns: Role[], kind: Mapping['kind']): string[] {
  const whose = station && ` of ${quoted(station)}`;
  const roles = columns.map((role) => (role === 'down' && kind !== 'ecef' ? 'up' : role));
  const twice = roles.find((role, c) => role !== 'ignore' && roles.indexOf(role) !== c);
  return [
    ...(['east', 'north', 'up'] as const)
      .filter((role) => !roles.includes(role))
      .map((role) => `No column${whose} is “${ROLE_LABELS[role]}”.`),
    ...(twice ? [`Two columns${whose} are “${ROLE_LABELS[twice]}”.`] : []),
  ];
}

export function faultsIn(mapping: Mapping): string[] {
  const { columns, date, kind, fixedCodes } = mapping;
  const sets = columnSetsOf(mapping);
  const faults = sets.flatMap((set) => faultsOfSet(set.station, set.columns, kind));
  if (sets.length > 1 && columns.includes('station'))
    faults.push('Stations are named both in a column and above the columns.');
  if (fixedCodes?.length === 0 && columns.some((role) => /quality/i.test(role)))
    faults.push('No quality code is marked as fixed.');
  const form = timeFormOf(columns);
  if (!form) faults.push('The columns do not make up a date and a time.');
  else if (lacksDate(form) && parseIso(date ?? '') === undefined) faults.push(NO_DATE);
  return faults;
}
