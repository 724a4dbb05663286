import { counted } from '../../core/basics/words';

/** More places than this say nothing new. */
const MOST_NAMED = 3;

/** The warnings about one file. Each names the file, the line, the cause and the cure. */
export class Faults {
  private readonly named: string[] = [];
  private readonly remarks = new Map<string, string>();
  private damaged = 0;

  constructor(private readonly file: string) {}

  get warnings(): string[] {
    const more = this.damaged - this.named.length;
    const rest = more > 0 ? [`${this.file}: it is damaged in ${counted(more, 'more place')}.`] : [];
    return [...this.named, ...rest, ...this.remarks.values()];
  }

  /** The first damage, for a file of which nothing is left. */
  first?: { cause: string; place: string };

  damage(line: number, cause: string, loss: string): void {
    this.first ??= { cause, place: `line ${line}` };
    if (this.damaged++ >= MOST_NAMED) return;
    this.named.push(
      `${this.file}, line ${line}: ${cause}. ${loss} To fill the gap, fetch or convert the file again and add it.`,
    );
  }

  /** Said once, at its first line. */
  remark(line: number | undefined, text: string): void {
    if (!this.remarks.has(text)) this.remarks.set(text, `${this.file}${line ? `, line ${line}` : ''}: ${text}`);
  }
}
