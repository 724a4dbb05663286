import { decodeBlocks, isMessage } from './codec';
import type { Frame } from './framer';
import { NAV_SAT, NAV_SVINFO } from './messages';
import { legacySatelliteName, satelliteName } from './satellites';
import { fieldsOf } from './sentences';

export interface SkySatellite {
  name: string;
  strengthDbHz: number;
  /** Outside 0 to 90, or NaN, where the receiver does not know the orbit. */
  elevationDeg: number;
  azimuthDeg: number;
  /** Undefined where the message does not say. */
  used?: boolean;
}

const TALKER_SYSTEMS: Partial<Record<string, number>> = { GA: 2, GB: 3, BD: 3, GQ: 5, GI: 7 };

function fromSentence(fields: string[]): (Omit<SkySatellite, 'name'> & { name?: string })[] {
  const system = TALKER_SYSTEMS[fields[0].slice(1, 3)];
  return Array.from({ length: Math.floor(fields.length / 4) - 1 }, (_, index) => {
    const [number, elevationDeg, azimuthDeg, strength] = fields.slice(4 * index + 4).map(parseFloat);
    // NMEA counts SBAS from 33, where UBX counts from 120.
    const legacyNumber = number > 32 && number <= 64 ? number + 87 : number;
    const name = system === undefined ? legacySatelliteName(legacyNumber) : satelliteName(system, number);
    return { name, elevationDeg, azimuthDeg, strengthDbHz: strength || 0 };
  });
}

export const isSkyMessage = (frame: Frame): boolean => isMessage(NAV_SAT, frame) || isMessage(NAV_SVINFO, frame);

/** The whole sky from NAV-SAT or NAV-SVINFO, or up to four satellites from GSV. */
export function satellitesOf(frame: Frame): SkySatellite[] {
  const fields = fieldsOf('GSV', frame);
  return [
    ...decodeBlocks(NAV_SAT, frame).map(({ system, number, flags, ...rest }) => ({
      ...rest,
      name: satelliteName(system, number),
      used: Boolean(flags & 8),
    })),
    ...decodeBlocks(NAV_SVINFO, frame).map(({ number, flags, ...rest }) => ({
      ...rest,
      name: legacySatelliteName(number),
      used: Boolean(flags & 1),
    })),
    ...(fields ? fromSentence(fields) : []),
  ].filter((satellite): satellite is SkySatellite => satellite.name !== undefined);
}
