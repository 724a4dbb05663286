import { geographicFromEcef } from '../../core/basics/geodesy';
import { SECOND_MS, WEEK_MS, calendarFromGps } from '../../core/basics/time';
import type { Triple } from '../../core/basics/triple';
import { writeBits } from '../../formats/rtcm/bits';
import { rtcmFrame } from '../../formats/rtcm/frame';
import { encode, splitMetres, ubxFrame } from '../../formats/ubx/codec';
import { MON_VER, NAV_PVT, NAV_RELPOSNED, NAV_SAT, RXM_RAWX, RXM_SFRBX } from '../../formats/ubx/messages';
import { withParity } from '../../formats/ubx/navigation/gps';
import type { Epoch, Signal } from './signals';

const LONGEST_LOCK_MS = 64_500;

export function versionMessage(model: 'F9P' | 'X20P'): Uint8Array {
  const texts = [
    'SIMULATED'.padEnd(30, '\0'),
    model === 'F9P' ? '00190000\0\0' : '000B0000\0\0',
    ...['FWVER=HPG SIMULATED', `PROTVER=${model === 'F9P' ? 27.31 : 50.02}`, `MOD=Simulated ${model}`].map((text) =>
      text.padEnd(30, '\0'),
    ),
  ];
  return ubxFrame(MON_VER.type, new TextEncoder().encode(texts.join('')));
}

export const rawMessage = ({ stampMs, signals }: Epoch): Uint8Array =>
  encode(
    RXM_RAWX,
    {
      towSeconds: (stampMs % WEEK_MS) / SECOND_MS,
      week: Math.floor(stampMs / WEEK_MS),
      count: signals.length,
      version: 1,
    },
    signals.map(({ prn, rangeM, phaseCycles, dopplerHz, strengthDbHz, lockMs, halfCycleOpen }) => ({
      number: prn,
      rangeM,
      phaseCycles,
      dopplerHz,
      strengthDbHz,
      lockMs: Math.min(lockMs, LONGEST_LOCK_MS),
      phaseNoise: 1,
      tracking: halfCycleOpen ? 0b011 : 0b111,
    })),
  );

export const subframeMessages = ({ subframes }: Epoch): Uint8Array[] =>
  subframes.map(({ prn, words }) =>
    encode(
      RXM_SFRBX,
      { number: prn, count: words.length, version: 2 },
      withParity(words).map((word) => ({ word })),
    ),
  );

export const skyMessage = (timeMs: number, signals: Signal[]): Uint8Array =>
  encode(
    NAV_SAT,
    { towMs: timeMs % WEEK_MS, version: 1, count: signals.length },
    signals.map((signal) => {
      const { prn, strengthDbHz, elevationDeg, azimuthDeg } = signal;
      return { number: prn, strengthDbHz, elevationDeg, azimuthDeg, flags: 0b1000 };
    }),
  );

const SOLUTIONS = {
  standalone: { fixType: 3, flags: 0b1 },
  float: { fixType: 3, flags: 0b0100_0011 },
  fixed: { fixType: 3, flags: 0b1000_0011 },
  stationary: { fixType: 5, flags: 0b1 },
};

export function solutionMessage(
  timeMs: number,
  kind: keyof typeof SOLUTIONS,
  ecefM: Triple,
  satellites: number,
): Uint8Array {
  const date = new Date(calendarFromGps(timeMs));
  const [latitudeDeg, longitudeDeg, heightM] = geographicFromEcef(ecefM);
  return encode(
    { ...NAV_PVT, size: 92 },
    {
      ...SOLUTIONS[kind],
      ...{
        year: date.getUTCFullYear(),
        month: date.getUTCMonth() + 1,
        day: date.getUTCDate(),
        hour: date.getUTCHours(),
      },
      ...{ latitudeE7: latitudeDeg * 1e7, longitudeE7: longitudeDeg * 1e7, heightMm: heightM * 1000 },
      towMs: timeMs % WEEK_MS,
      valid: 0b111,
      satellites,
    },
  );
}

/** Without a vector, the message is zero and marked invalid, as from a rover with no corrections. */
export function vectorMessage(timeMs: number, enuM?: Triple, fixed = true): Uint8Array {
  const [east, north, up] = enuM ?? [0, 0, 0];
  const [[eastCm, eastRest], [northCm, northRest], [downCm, downRest]] = [east, north, -up].map(splitMetres);
  const vector = { eastCm, eastRest, northCm, northRest, downCm, downRest };
  return encode(NAV_RELPOSNED[1], {
    ...vector,
    version: 1,
    towMs: timeMs % WEEK_MS,
    flags: !enuM ? 0b1 : fixed ? 0b1_0111 : 0b0_1111,
  });
}

/** The header of a GPS multiple signal message, with no satellites in it: the simulated rovers only note that it came. */
export function correctionMessage(timeMs: number, type = 1077): Uint8Array {
  const payload = new Uint8Array(22);
  writeBits(payload, 0, 12, type);
  writeBits(payload, 24, 30, timeMs % WEEK_MS);
  return rtcmFrame(payload);
}

/** A receiver sends NMEA from the factory on, between its other messages. */
export function noticeSentence(): Uint8Array {
  const body = 'GNTXT,01,01,02,ANTSTATUS=OK';
  const check = [...body].reduce((sum, letter) => sum ^ letter.charCodeAt(0), 0);
  return new TextEncoder().encode(`$${body}*${check.toString(16).toUpperCase().padStart(2, '0')}\r\n`);
}
