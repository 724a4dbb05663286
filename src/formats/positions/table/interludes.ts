import type { InputError } from '../../../core/basics/errors';
import { counted } from '../../../core/basics/words';
import { mayBeHeader, namesIn } from './header';
import { plainLine } from './knownLayout';
import type { Layout } from './layout';
import { namesCoordinates, type Name } from './names';
import { isNumber } from './numbers';
import type { Rows } from './rows';
import { isValue } from './sample';

const MOST_TEXT_LINES = 30;
const BASE_POSITION = /^%\s*ref pos\s*:/;

/** Judges the lines between and below the data rows. Text may stand only where files were joined, and at the end. */
export class Interludes {
  /** The refusal for the first of the text lines since the last data row or header. */
  private refusal?: InputError;
  /** Whether the header has come again since the last data row. */
  followsHeader = false;
  private textLines = 0;
  private firstTextLine = 0;
  private readonly known: Set<string>;
  private readonly warnings = new Set<string>();

  constructor(
    private readonly rows: Rows,
    private readonly layout: Layout,
  ) {
    this.known = new Set(
      layout.sample.preamble.filter(({ number }) => number < layout.header.firstLine).map(({ text }) => text),
    );
  }

  /** Takes a comment, or a line that is no data row for the given cause, or else refuses it. */
  pass(cause = ''): void {
    const { rows } = this;
    const [text, cells] = [rows.lineText(), rows.cells()];
    const names = mayBeHeader(text) && !cells.some(isNumber) ? namesIn({ text, cells }, this.layout.sample) : [];
    const isOwnHeader =
      this.layout.header.names.length > 0 && this.signature(names) === this.signature(this.layout.header.names);
    const isKnownHeader = this.layout.known?.entry.header?.test(plainLine(text));
    if (isOwnHeader || isKnownHeader || (this.known.has(text) && namesCoordinates(names))) {
      this.followsHeader = true;
      this.refusal = undefined;
      this.textLines = 0;
    } else if (namesCoordinates(names) && (rows.ended || !rows.isComment())) {
      throw rows.error('a second header names other columns, units or another time scale. Split the file here.');
    } else if (this.known.has(text)) return;
    else if (BASE_POSITION.test(text))
      this.warnings.add('The joined parts of this file have different base positions, which shows as a step.');
    else if (!rows.isComment()) this.hold(cause, cells);
  }

  /** Called for each data row. */
  close(): void {
    if (this.refusal) throw this.refusal;
    this.followsHeader = false;
  }

  finish(): string[] {
    if (!this.refusal) return [...this.warnings];
    const footer = `Left out ${counted(this.textLines, 'line')} of text at the end, from line ${this.firstTextLine} on.`;
    return [...this.warnings, footer];
  }

  private hold(cause: string, cells: string[]): void {
    const firstUsed =
      cells[this.layout.mapping.columns.findIndex((role) => role !== 'ignore' && role !== 'station')] ?? '';
    const isDamagedRow = isValue(firstUsed) || (/\d/.test(firstUsed) && cells.filter(isNumber).length >= 3);
    if (!this.refusal) this.firstTextLine = this.rows.line;
    this.refusal ??= this.rows.error(cause);
    if (isDamagedRow || ++this.textLines > MOST_TEXT_LINES) throw this.refusal;
  }

  private signature(names: Name[]): string {
    return this.layout.mapping.columns
      .map((role, c) => {
        const { meaning, unit, scale, text } = names[c] ?? {};
        return role === 'ignore' ? '' : [meaning ?? text, this.layout.header.hasUnitLine ? '' : [unit, scale]];
      })
      .join();
  }
}
