import { ecefFromGeographic } from '../../core/basics/geodesy';
import type { Triple } from '../../core/basics/triple';
import { decode } from './codec';
import type { Frame } from './framer';
import { NAV_PVT, NAV_SOL } from './messages';
import { fieldsOf } from './sentences';

export type FixKind = 'none' | 'standalone' | 'differential' | 'float' | 'fixed' | 'stationary';

/** A receiver's own solution. The position is good for a header or a display, never for a light. */
export interface Fix {
  kind: FixKind;
  satellites: number;
  ecefM: Triple;
  correctionAgeSeconds?: number;
}

const TIME_ONLY = 5;
const GGA_KINDS: Partial<Record<string, FixKind>> = {
  1: 'standalone',
  2: 'differential',
  4: 'fixed',
  5: 'float',
  7: 'stationary',
};

function kindOf(fixType: number, flags: number): FixKind {
  if (fixType === TIME_ONLY) return 'stationary';
  if (fixType < 2 || !(flags & 1)) return 'none';
  return flags >> 6 === 2 ? 'fixed' : flags >> 6 === 1 ? 'float' : flags & 2 ? 'differential' : 'standalone';
}

function degreesOf(text: string, side: string): number {
  const packed = Number(text);
  return (Math.trunc(packed / 100) + (packed % 100) / 60) * (side === 'S' || side === 'W' ? -1 : 1);
}

/** From NAV-PVT, NAV-SOL or GGA. */
export function fixOf(frame: Frame): Fix | undefined {
  const pvt = decode(NAV_PVT, frame);
  if (pvt) {
    const ecefM = ecefFromGeographic([pvt.latitudeE7 / 1e7, pvt.longitudeE7 / 1e7, pvt.heightMm / 1000]);
    return { kind: kindOf(pvt.fixType, pvt.flags), satellites: pvt.satellites, ecefM };
  }
  const solution = decode(NAV_SOL, frame);
  if (solution) {
    const { fixType, flags, satellites, xCm, yCm, zCm } = solution;
    return { kind: kindOf(fixType, flags & 0b11), satellites, ecefM: [xCm / 100, yCm / 100, zCm / 100] };
  }
  const gga = fieldsOf('GGA', frame);
  if (!gga) return undefined;
  const heightM = Number(gga[9]) + Number(gga[11]);
  const ecefM = ecefFromGeographic([degreesOf(gga[2], gga[3]), degreesOf(gga[4], gga[5]), heightM]);
  const kind = (ecefM.every(Number.isFinite) && GGA_KINDS[gga[6]]) || 'none';
  const ageSeconds = kind === 'fixed' || kind === 'float' ? parseFloat(gga[13]) : NaN;
  return {
    kind,
    satellites: Number(gga[7]) || 0,
    ecefM,
    correctionAgeSeconds: ageSeconds >= 0 ? ageSeconds : undefined,
  };
}
