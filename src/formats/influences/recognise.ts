/** Tells a table of influences from positions and from other text. */
import { isCoordinate, type Name } from '../positions/table/names';
import { isNumber } from '../positions/table/numbers';
import { timeFormOf } from '../positions/table/timeForms';
import { tableOf, withoutUnit, type Table } from './table';

const INFLUENCE_FILE = /(^|[./_-])influences( ?\(\d+\)|-\d+| - (copy|kopie)| copy)*\.csv(\.gz)?$/i;

/** Words for what moves a structure, in English and German, with a few that French and Italian loggers use. */
const CAUSES =
  /temp(?!s\b|o\b)|°\s?[cf]|deg_?[cf]\b|celsius|(^|[^a-z])air|luft|level|pegel|water|wasser|stau|reservoir|stage|niveau|livello|rain|precip|regen|niederschlag|pluie|pioggia|snow|schnee|wind(?!ow)|humid|feuchte|pressure|druck|piezo|tide|radiation|strahlung|discharge|abfluss|weather|wetter|meteo/i;
/** Columns that number or label the rows. */
const LABELS = /^(record|rec|rn|row|line|index|no|nr|n°|#|id|(stations?|sensor|logger|device)[ _]?(id|no|nr)?)\.?$/i;

export const isInfluenceFile = (name: string): boolean => INFLUENCE_FILE.test(name);

/** The columns that may hold readings. One that is empty at the top may fill further down. */
export const readingColumns = ({ sample, names, roles }: Table): number[] =>
  sample.columns.flatMap(({ content, cells }, c) =>
    roles[c] === 'ignore' &&
    names[c]?.text &&
    !LABELS.test(names[c].text) &&
    (content === 'number' || cells.length === 0 || (content === 'text' && cells.map(withoutUnit).some(isNumber)))
      ? [c]
      : [],
  );

/** Whether a table that is not named `*.influences.csv` holds temperatures, levels or the like, and no positions. */
export function looksLikeInfluences(name: string, text: Uint8Array): boolean {
  const table = tableOf(name, text);
  if (!table || !timeFormOf(table.roles)) return false;
  const names = readingColumns(table).map((c): Name => table.names[c]);
  if (names.length === 0 || names.filter(isCoordinate).length > 1) return false;
  const known = names.filter(({ text }) => CAUSES.test(text)).length;
  // Three columns of unknown names may be coordinates, and are asked about as such.
  const unknown = names.length - known;
  return known > 0 ? unknown < 3 || known >= unknown / 2 : unknown < 3 && CAUSES.test(name.split('/').at(-1) ?? '');
}
