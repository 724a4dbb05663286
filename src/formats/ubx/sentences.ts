import type { Frame } from './framer';

const decoder = new TextDecoder();

/** The fields of an NMEA sentence of one kind, such as `GGA`, from any talker. Field 0 is its address. */
export function fieldsOf(kind: string, { protocol, bytes }: Frame): string[] | undefined {
  if (protocol !== 'nmea' || String.fromCharCode(bytes[3], bytes[4], bytes[5]) !== kind) return undefined;
  return decoder.decode(bytes).split('*')[0].split(',');
}
