import { SECOND_MS } from '../core/basics/time';
import type { Triple } from '../core/basics/triple';
import { encode, splitMetres } from '../formats/ubx/codec';
import {
  BASE_CM_KEYS,
  BASE_REST_KEYS,
  BaseMode,
  KEYS,
  OUTPUTS,
  encodeSettings,
  rateKey,
  type Interface,
  type OutputName,
  type Setting,
} from '../formats/ubx/keys';
import { CFG_MSG, CFG_RATE, CFG_TMODE3 } from '../formats/ubx/messages';
import type { Channel } from './channel';

/** How a base gets its position: `positionM` (ECEF) if there is one, or else by a survey. */
export interface BaseSetting {
  positionM?: Triple;
  surveySeconds: number;
  surveyAccuracyM: number;
}

/** Each step is one command, because a receiver refuses a whole command for one key that it lacks. */
export interface Step {
  name: string;
  bytes: Uint8Array;
  /** A refusal is no fault. */
  optional?: boolean;
}

const GPS_TIME = 1;
const TENTH_MM_PER_METRE = 10_000;
/** The stated accuracy of a fixed position. Only differences from the base matter, so it weights nothing. */
const FIXED_ACCURACY_TENTH_MM = 100;

const LEGACY_OUTPUTS: OutputName[] = ['RXM-RAW', 'RXM-SFRB', 'NAV-SOL', 'NAV-SVINFO'];
const MODERN_OUTPUTS: OutputName[] = ['RXM-RAWX', 'RXM-SFRBX', 'NAV-PVT', 'NAV-SAT'];
const RTK_OUTPUTS: OutputName[] = ['NAV-RELPOSNED', 'NAV-HPPOSLLH', 'RXM-RTCM'];
const BASE_OUTPUTS: OutputName[] = [
  'NAV-SVIN',
  'RTCM 1005',
  'RTCM 1077',
  'RTCM 1087',
  'RTCM 1097',
  'RTCM 1127',
  'RTCM 1230',
];

/** A base must not mix these with MSM7, and an earlier user may have saved them. */
const MSM4_OUTPUTS: OutputName[] = ['RTCM 1074', 'RTCM 1084', 'RTCM 1094', 'RTCM 1124'];
const GLONASS_OUTPUTS: OutputName[] = ['RTCM 1087', 'RTCM 1230'];

export interface Target {
  generation: number;
  via: Interface;
  rtk: boolean;
  /** The X20P's manual lists no GLONASS corrections. They are still asked for, in case its firmware has them. */
  mayLackGlonass?: boolean;
}

function outputStep({ generation, via }: Target, name: OutputName, rate: number): Step {
  const [type] = OUTPUTS[name];
  const bytes =
    generation >= 9
      ? encodeSettings([[rateKey(name, via), rate]])
      : encode(CFG_MSG, { messageClass: type >> 8, messageId: type & 0xff, rate });
  return { name, bytes };
}

/** What every receiver is asked for, at 1 Hz. */
export function commonSteps(target: Target): Step[] {
  const { generation, rtk } = target;
  const rate =
    generation >= 9
      ? encodeSettings([
          [KEYS.periodMs, SECOND_MS],
          [KEYS.cycles, 1],
        ])
      : encode(CFG_RATE, { periodMs: SECOND_MS, cycles: 1, timeScale: GPS_TIME });
  const outputs = generation >= 8 ? [...MODERN_OUTPUTS, ...(rtk ? RTK_OUTPUTS : [])] : LEGACY_OUTPUTS;
  return [{ name: 'the rate of 1 Hz', bytes: rate }, ...outputs.map((name) => outputStep(target, name, 1))];
}

function modeStep({ generation }: Target, base?: BaseSetting): Step {
  const mode = !base ? BaseMode.off : base.positionM ? BaseMode.fixed : BaseMode.survey;
  const parts = (base?.positionM ?? [0, 0, 0]).map(splitMetres);
  const [[xCm, xRest], [yCm, yRest], [zCm, zRest]] = parts;
  const surveySeconds = base?.surveySeconds ?? 0;
  const surveyTenthMm = Math.round((base?.surveyAccuracyM ?? 0) * TENTH_MM_PER_METRE);
  const details: Record<typeof mode, Setting[]> = {
    [BaseMode.off]: [],
    [BaseMode.survey]: [
      [KEYS.surveySeconds, surveySeconds],
      [KEYS.surveyTenthMm, surveyTenthMm],
    ],
    [BaseMode.fixed]: [
      [KEYS.basePositionType, 0],
      [KEYS.baseAccuracyTenthMm, FIXED_ACCURACY_TENTH_MM],
      ...parts.flatMap(([cm, rest], c): Setting[] => [
        [BASE_CM_KEYS[c], cm],
        [BASE_REST_KEYS[c], rest],
      ]),
    ],
  };
  const position = { xCm, yCm, zCm, xRest, yRest, zRest, accuracyTenthMm: FIXED_ACCURACY_TENTH_MM };
  const bytes =
    generation >= 9
      ? encodeSettings([...details[mode], [KEYS.baseMode, mode]])
      : encode(CFG_TMODE3, { mode, ...position, surveySeconds, surveyTenthMm });
  return { name: base ? 'base mode' : 'rover mode', bytes };
}

/** Makes an RTK receiver a base, or without `base` a rover. */
export function roleSteps(target: Target, base?: BaseSetting): Step[] {
  if (!target.rtk) return [];
  if (!base) return [modeStep(target)];
  // Generation 8 has no Galileo corrections.
  const outputs = BASE_OUTPUTS.filter((name) => target.generation >= 9 || name !== 'RTCM 1097');
  // A survey only starts afresh from a mode that is off.
  const reset = base.positionM ? [] : [modeStep(target)];
  return [
    ...reset,
    modeStep(target, base),
    ...MSM4_OUTPUTS.map((name) => ({ ...outputStep(target, name, 0), optional: true })),
    ...outputs.map((name) => ({
      ...outputStep(target, name, 1),
      optional: target.mayLackGlonass && GLONASS_OUTPUTS.includes(name),
    })),
  ];
}

/** Gives the names of the steps that were not acknowledged. A step without any answer is tried twice. */
export async function runSteps(channel: Channel, steps: Step[]): Promise<string[]> {
  const failed: string[] = [];
  for (const { name, bytes, optional } of steps) {
    let answer = await channel.command(bytes);
    if (answer === 'unanswered') answer = await channel.command(bytes);
    if (answer !== 'accepted' && !optional) failed.push(name);
  }
  return failed;
}
