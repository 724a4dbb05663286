/** Satellite systems and their carriers, under their RINEX 3 names. */

/** GPS, GLONASS, Galileo, BeiDou and QZSS. */
export const SYSTEMS = ['G', 'R', 'E', 'C', 'J'] as const;
export type System = (typeof SYSTEMS)[number];

export const LIGHT_M_PER_S = 299_792_458;

/** By the band's digit. For GLONASS bands 1 and 2, the frequency of channel 0. */
const CARRIERS_MHZ: Record<System, Record<string, number | undefined>> = {
  G: { 1: 1575.42, 2: 1227.6, 5: 1176.45 },
  R: { 1: 1602, 2: 1246, 3: 1202.025, 4: 1600.995, 6: 1248.06 },
  E: { 1: 1575.42, 5: 1176.45, 6: 1278.75, 7: 1207.14, 8: 1191.795 },
  C: { 1: 1575.42, 2: 1561.098, 5: 1176.45, 6: 1268.52, 7: 1207.14, 8: 1191.795 },
  J: { 1: 1575.42, 2: 1227.6, 5: 1176.45, 6: 1278.75 },
};
const GLONASS_CHANNEL_STEP_MHZ: Record<string, number | undefined> = { 1: 0.5625, 2: 0.4375 };

/** NaN for an unknown band, and for a GLONASS band with channels if the satellite's channel is not given. */
export function wavelengthM(system: System, band: string, channel = NaN): number {
  const stepMHz = system === 'R' ? GLONASS_CHANNEL_STEP_MHZ[band] : undefined;
  return LIGHT_M_PER_S / (1e6 * ((CARRIERS_MHZ[system][band] ?? NaN) + (stepMHz ? stepMHz * channel : 0)));
}

export const isSystem = (letter: string): letter is System => (SYSTEMS as readonly string[]).includes(letter);

export const satelliteOf = (system: string, number: number): string => system + String(number).padStart(2, '0');

/** BeiDou's clocks show this much less than GPS time, and its weeks count from this GPS week. */
export const BEIDOU_BEHIND_MS = 14_000;
export const BEIDOU_FIRST_WEEK = 1356;

export const isBeidouGeostationary = (satellite: string): boolean =>
  satellite[0] === 'C' && (satellite <= 'C05' || satellite >= 'C59');
