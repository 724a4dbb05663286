import type { Layout, Message } from './codec';

/** The fields that Stillpoint uses, of the messages that it uses. `…Rest` is the high-precision part of a field. */

const layout = <Name extends string>(size: number, fields: Layout<Name>['fields']): Layout<Name> => ({ size, fields });

const message = <Name extends string = never, BlockName extends string = never>(
  type: number,
  size: number,
  fields: Layout<Name>['fields'],
  block?: Layout<BlockName>,
): Message<Name, BlockName> => ({ type, size, fields, block });

export const NAV_SOL = message(0x0106, 52, {
  towMs: ['U4', 0],
  week: ['I2', 8],
  fixType: ['U1', 10],
  /** Bit 0 fix OK, 1 corrections used, 2 week known, 3 time of week known. */
  flags: ['U1', 11],
  xCm: ['I4', 12],
  yCm: ['I4', 16],
  zCm: ['I4', 20],
  satellites: ['U1', 47],
});

/** 92 bytes since generation 8. */
export const NAV_PVT = message(0x0107, 84, {
  towMs: ['U4', 0],
  year: ['U2', 4],
  month: ['U1', 6],
  day: ['U1', 7],
  hour: ['U1', 8],
  /** Bit 0 date, 1 time. */
  valid: ['U1', 11],
  fixType: ['U1', 20],
  /** Bit 0 fix OK, 1 corrections used, 6 float, 7 fixed. */
  flags: ['U1', 21],
  satellites: ['U1', 23],
  longitudeE7: ['I4', 24],
  latitudeE7: ['I4', 28],
  heightMm: ['I4', 32],
});

export const NAV_HPPOSLLH = message(0x0114, 36, {
  invalid: ['U1', 3],
  towMs: ['U4', 4],
  longitudeE7: ['I4', 8],
  latitudeE7: ['I4', 12],
  heightMm: ['I4', 16],
  longitudeRest: ['I1', 24],
  latitudeRest: ['I1', 25],
  heightRest: ['I1', 26],
});

export const NAV_TIMEGPS = message(0x0120, 16, {
  towMs: ['U4', 0],
  week: ['I2', 8],
  /** Bit 0 time of week, 1 week. */
  valid: ['U1', 11],
});

export const NAV_SVINFO = message(
  0x0130,
  8,
  { towMs: ['U4', 0], count: ['U1', 4] },
  layout(12, {
    number: ['U1', 1],
    /** Bit 0 used. */
    flags: ['U1', 2],
    strengthDbHz: ['U1', 4],
    elevationDeg: ['I1', 5],
    azimuthDeg: ['I2', 6],
  }),
);

export const NAV_SAT = message(
  0x0135,
  8,
  { towMs: ['U4', 0], version: ['U1', 4], count: ['U1', 5] },
  layout(12, {
    system: ['U1', 0],
    number: ['U1', 1],
    strengthDbHz: ['U1', 2],
    elevationDeg: ['I1', 3],
    azimuthDeg: ['I2', 4],
    /** Bit 3 used. */
    flags: ['U4', 8],
  }),
);

export const NAV_SVIN = message(0x013b, 40, {
  towMs: ['U4', 4],
  seconds: ['U4', 8],
  accuracyTenthMm: ['U4', 28],
  valid: ['U1', 36],
  active: ['U1', 37],
});

const RELATIVE_POSITION = {
  version: ['U1', 0],
  referenceId: ['U2', 2],
  towMs: ['U4', 4],
  northCm: ['I4', 8],
  eastCm: ['I4', 12],
  downCm: ['I4', 16],
} as const;

/** By version. Flags: bit 0 fix OK, 2 valid, 3 float, 4 fixed, 6 and 7 base extrapolated, 9 scaled to unit length. */
export const NAV_RELPOSNED = [
  message(0x013c, 40, {
    ...RELATIVE_POSITION,
    northRest: ['I1', 20],
    eastRest: ['I1', 21],
    downRest: ['I1', 22],
    flags: ['U4', 36],
  }),
  message(0x013c, 64, {
    ...RELATIVE_POSITION,
    northRest: ['I1', 32],
    eastRest: ['I1', 33],
    downRest: ['I1', 34],
    flags: ['U4', 60],
  }),
];

export const RXM_RAW = message(
  0x0210,
  8,
  { towMs: ['I4', 0], week: ['I2', 4], count: ['U1', 6] },
  layout(24, {
    phaseCycles: ['R8', 0],
    rangeM: ['R8', 8],
    dopplerHz: ['R4', 16],
    number: ['U1', 20],
    quality: ['I1', 21],
    strengthDbHz: ['I1', 22],
    lossOfLock: ['U1', 23],
  }),
);

const WORD = layout(4, { word: ['U4', 0] });

export const RXM_SFRB = message(0x0211, 2, { number: ['U1', 1] }, WORD);

export const RXM_SFRBX = message(
  0x0213,
  8,
  {
    system: ['U1', 0],
    number: ['U1', 1],
    signal: ['U1', 2],
    channelPlus7: ['U1', 3],
    count: ['U1', 4],
    version: ['U1', 6],
  },
  WORD,
);

export const RXM_RAWX = message(
  0x0215,
  16,
  { towSeconds: ['R8', 0], week: ['U2', 8], count: ['U1', 11], version: ['U1', 13] },
  layout(32, {
    rangeM: ['R8', 0],
    phaseCycles: ['R8', 8],
    dopplerHz: ['R4', 16],
    system: ['U1', 20],
    number: ['U1', 21],
    signal: ['U1', 22],
    channelPlus7: ['U1', 23],
    lockMs: ['U2', 24],
    strengthDbHz: ['U1', 26],
    /** The low four bits, in 0.004 cycles. */
    phaseNoise: ['U1', 28],
    /** Bit 0 range valid, 1 phase valid, 2 half cycle resolved, 3 half cycle subtracted. */
    tracking: ['U1', 30],
  }),
);

/** The receiver's receipt for a correction message. Flag bit 0: its check failed. */
export const RXM_RTCM = message(0x0232, 8, { flags: ['U1', 1], messageNumber: ['U2', 6] });

const ANSWER = { messageClass: ['U1', 0], messageId: ['U1', 1] } as const;
export const ACK_NAK = message(0x0500, 2, ANSWER);
export const ACK_ACK = message(0x0501, 2, ANSWER);

/** Protocol masks: bit 0 UBX, 1 NMEA, 5 RTCM 3. */
export const CFG_PRT = message(0x0600, 20, {
  port: ['U1', 0],
  readyPin: ['U2', 2],
  mode: ['U4', 4],
  baud: ['U4', 8],
  input: ['U2', 12],
  output: ['U2', 14],
  flags: ['U2', 16],
});

export const CFG_MSG = message(0x0601, 3, { ...ANSWER, rate: ['U1', 2] });

export const CFG_RATE = message(0x0608, 6, { periodMs: ['U2', 0], cycles: ['U2', 2], timeScale: ['U2', 4] });

export const CFG_TMODE3 = message(0x0671, 40, {
  mode: ['U2', 2],
  xCm: ['I4', 4],
  yCm: ['I4', 8],
  zCm: ['I4', 12],
  xRest: ['I1', 16],
  yRest: ['I1', 17],
  zRest: ['I1', 18],
  accuracyTenthMm: ['U4', 20],
  surveySeconds: ['U4', 24],
  surveyTenthMm: ['U4', 28],
});

/** These three go on with data of varying length: keys and values, texts, and the chip id. */
export const CFG_VALSET = message(0x068a, 4, { layers: ['U1', 1] });
export const MON_VER = message(0x0a04, 40, {});
export const SEC_UNIQID = message(0x2703, 4, { version: ['U1', 0] });
