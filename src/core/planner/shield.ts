import { wavelengthOf } from './reflection';
import { L1_MHZ } from './surroundings';

/** A plain ground plane has the same diameter as a choke ring [2.2.6.2, 5.1]. */
export interface Shield {
  diameterMm: number;
  depthMm: number;
  depthToleranceMm: number;
  rings: number;
  ringSpacingMm: number;
}

/** The tolerance and the spacing are given for L1 only, and are scaled with the wavelength. */
export function shieldFor(frequencyMHz: number): Shield {
  const wavelengthMm = 1000 * wavelengthOf(frequencyMHz);
  const scale = L1_MHZ / frequencyMHz;
  return {
    diameterMm: 1.5 * wavelengthMm,
    depthMm: wavelengthMm / 4,
    depthToleranceMm: 3 * scale,
    rings: 3,
    ringSpacingMm: 21 * scale,
  };
}
