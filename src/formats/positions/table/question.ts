import { dateInName } from '../dateInName';
import type { Question } from '../mapping';
import { PREVIEW_ROWS } from '../outcome';
import { isUndated } from './faults';
import type { Layout } from './layout';
import { codesIn } from './quality';

/** What the dialog needs to ask about a table. The layout's mapping is the guess. */
export function questionOf(layout: Layout, shape: string, remember: boolean, reasons: string[]): Question {
  const { sample, header, mapping, chosen } = layout;
  const undated = isUndated(mapping);
  return {
    shape,
    reasons,
    open: undated ? [...new Set([...chosen, 'date' as const])] : chosen,
    header: layout.recognition.columns.map((_, c) => header.names[c]?.text || `Column ${c + 1}`),
    rows: sample.rows.slice(0, PREVIEW_ROWS),
    codes: codesIn(sample, mapping.columns.length),
    guess: undated ? { ...mapping, date: mapping.date || dateInName(sample.name) } : mapping,
    remember,
  };
}
