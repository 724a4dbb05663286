import type { Triple } from '../../core/basics/triple';
import type { Setup } from '../../core/gnss/observations';
import { satelliteOf } from '../../core/gnss/signals';
import { kindOfLine } from './sniff';

const LABEL_AT = 60;
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** A header line's content and label. Some writers count a letter of several bytes as one column. */
function splitHeaderLine(text: string): [content: string, label: string] {
  if (!/[\x80-\xff]/.test(text)) return [text.slice(0, LABEL_AT), text.slice(LABEL_AT, LABEL_AT + 20).trim()];
  const at = Math.max(LABEL_AT, text.search(/(MARKER NAME|REC # \/ TYPE \/ VERS|ANT # \/ TYPE|COMMENT) *$/));
  const [content, label] = [text.slice(0, at), text.slice(at).trim()];
  try {
    const decoded = utf8.decode(Uint8Array.from(content, (letter) => letter.charCodeAt(0)));
    return [at > LABEL_AT || label === 'MARKER NAME' ? decoded : content, label];
  } catch {
    return [content, label];
  }
}

const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

function tripleOf(content: string): Triple | undefined {
  const inColumns = [0, 14, 28].map((at) => Number(content.slice(at, at + 14)));
  const values = inColumns.every(Number.isFinite) ? inColumns : wordsOf(content).map(Number);
  return values.length === 3 && values.every(Number.isFinite) ? (values as Triple) : undefined;
}

/** Version 2 has one list of types for all systems. */
export const ALL_SYSTEMS = '*';

/** What the header lines have said so far. More may come between epochs. */
export class ObservationHeader {
  setup: Setup = {};
  timeSystem = '';
  /** By system letter. */
  readonly types = new Map<string, string[]>();
  readonly statedCounts = new Map<string, number>();
  /** By system letter, or by that and a type. */
  readonly scales = new Map<string, number>();
  /** Of L1 and L2, by satellite or for `ALL_SYSTEMS`: 2 where a squaring receiver counts half cycles. */
  readonly wavelengthFactors = new Map<string, number[]>();
  readonly channels = new Map<string, number>();
  private listed: string[] = [];
  private scaled = { system: '', factor: 1 };

  constructor(
    public version: number,
    public system: string,
  ) {}

  /** Returns the line's label, or undefined if its content cannot be read. */
  read(text: string): string | undefined {
    const [content, label] = splitHeaderLine(text);
    const field = (from: number, to: number): string | undefined => content.slice(from, to).trim() || undefined;
    switch (label) {
      case 'RINEX VERSION / TYPE': {
        const { version, system } = kindOfLine(text, false) ?? this;
        Object.assign(this, { version, system, timeSystem: '' });
        for (const said of [this.types, this.statedCounts, this.scales, this.wavelengthFactors]) said.clear();
        break;
      }
      case 'MARKER NAME':
        this.note({ marker: field(0, LABEL_AT) });
        break;
      case 'REC # / TYPE / VERS':
        this.note({ receiverType: field(20, 40) });
        break;
      case 'ANT # / TYPE':
        this.note({ antennaSerial: field(0, 20), antennaType: field(20, 40)?.padEnd(20) });
        break;
      case 'ANTENNA: DELTA H/E/N': {
        const offset = tripleOf(content);
        if (!offset) return undefined;
        this.note({ antennaOffsetM: [offset[1], offset[2], offset[0]] });
        break;
      }
      case 'APPROX POSITION XYZ': {
        const position = tripleOf(content);
        const radiusM = position ? Math.hypot(...position) : 0;
        if (radiusM > 6.3e6 && radiusM < 6.4e6) this.note({ roughEcefM: position });
        break;
      }
      case 'TIME OF FIRST OBS':
        this.timeSystem = /[A-Z]{3}/.exec(content)?.[0] ?? '';
        break;
      case '# / TYPES OF OBSERV':
        this.list(field(0, 6) && ALL_SYSTEMS, Number(field(0, 6)), content);
        break;
      case 'SYS / # / OBS TYPES':
        this.list(field(0, 1), Number(field(1, 6)), content);
        break;
      case 'SYS / SCALE FACTOR':
        if (field(0, 1)) this.scaled = { system: content[0], factor: Number(field(1, 6)) };
        return this.scale(wordsOf(content.slice(10))) ? label : undefined;
      case 'OBS SCALE FACTOR':
        if (field(0, 6)) this.scaled = { system: ALL_SYSTEMS, factor: Number(field(0, 6)) };
        return this.scale(wordsOf(content.slice(12))) ? label : undefined;
      case 'WAVELENGTH FACT L1/2': {
        const factors = [Number(field(0, 6)), Number(field(6, 12))];
        const named = [...content.slice(18).matchAll(/[G ]([ \d]\d)(?!\d)/g)].map(([, number]) => Number(number));
        if (named.length === 0) this.wavelengthFactors.set(ALL_SYSTEMS, factors);
        for (const number of named) this.wavelengthFactors.set(satelliteOf('G', number), factors);
        break;
      }
      case 'GLONASS SLOT / FRQ #':
        for (const [, slot, channel] of content.matchAll(/R([ \d]\d) +([+-]?\d+)/g)) {
          if (Number(channel) >= -7 && Number(channel) <= 13) {
            this.channels.set(satelliteOf('R', Number(slot)), Number(channel) + 0);
          }
        }
    }
    return label;
  }

  private note(values: Setup): void {
    const entries = Object.entries({ ...this.setup, ...values });
    this.setup = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }

  private list(system: string | undefined, count: number, content: string): void {
    if (system) {
      this.types.set(system, (this.listed = []));
      this.statedCounts.set(system, count);
    }
    this.listed.push(...wordsOf(content.slice(6)));
  }

  private scale(types: string[]): boolean {
    const { system, factor } = this.scaled;
    for (const type of types.length > 0 ? types : ['']) this.scales.set(system + type, factor);
    return factor >= 1;
  }
}
