/** Texts that change whenever a baseline's epochs of some time do. They come from the keys of its pieces alone. */
import { fingerprint } from '../core/basics/fingerprint';
import { DAY_MS, type Period } from '../core/basics/time';
import type { Listed } from './catalogue';
import { isSolved } from './pieces';
import { periodOfSlot, slotRanges } from './slots';

export class Versions {
  private constructor(private readonly bySlot: ReadonlyMap<number, string>) {}

  static of(imports: readonly Listed[]): Versions {
    const bySlot = new Map<number, string>();
    for (const { pieces } of imports)
      for (const [, , slot, importId, revision] of pieces)
        bySlot.set(slot, `${bySlot.get(slot) ?? ''}${importId}/${revision}\n`);
    return new Versions(new Map([...bySlot].sort(([a], [b]) => a - b)));
  }

  /** The same, with `text` added wherever there are solved epochs. */
  withSolved(text: string): Versions {
    const marked = (version: string): string => (version.split('\n').some(isSolved) ? version + text : version);
    return new Versions(new Map([...this.bySlot].map(([slot, version]) => [slot, marked(version)])));
  }

  within(period: Period): string {
    let text = '';
    for (const [least, greatest] of slotRanges(period))
      for (let slot = least; slot <= greatest; slot++)
        if (this.bySlot.has(slot)) text += `${slot} ${this.bySlot.get(slot)}`;
    return text;
  }

  upTo(lastDay: number): string {
    return fingerprint([...this.bySlot].filter(([slot]) => periodOfSlot(slot).startMs <= lastDay * DAY_MS));
  }
}
