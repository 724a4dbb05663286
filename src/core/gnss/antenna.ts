import type { Triple } from '../basics/triple';
import { wavelengthM, type System } from './signals';

/** How an antenna receives one frequency. */
export interface Pattern {
  system: System;
  /** As in RINEX 3. */
  band: string;
  /** From the antenna's reference point to the mean phase centre: east, north and up. */
  offsetM: Triple;
  /** One row of zenith angles for all azimuths, or a row for each step of azimuth from 0° to 360°. */
  variationsM: Float32Array;
}

/** The calibration of a receiver antenna that is turned to north. */
export interface AntennaModel {
  /** Such as `LEIAR25.R3`. */
  type: string;
  /** `NONE` without one. */
  radome: string;
  /** Only where one antenna was calibrated, and not its type. */
  serial?: string;
  firstZenithRad: number;
  zenithStepRad: number;
  zenithCount: number;
  patterns: Pattern[];
}

/** Splits the 20 characters of RINEX and ANTEX, also where someone typed them with fewer spaces. */
export function typeAndRadome(text: string): [type: string, radome: string] {
  const name = text.trim().toUpperCase();
  const [, type = name, radome = 'NONE'] = /^(.*\S) +(\S{4})$/.exec(name) ?? /^(.{16})(\S{4})$/.exec(name) ?? [];
  return [type, radome];
}

/**
 * The antenna's own calibration, or else its type's. Where its radome was never calibrated, the model without one stands
 * in, as in the IGS; the result's `radome` tells.
 */
export function findAntenna(
  models: readonly AntennaModel[],
  antennaType: string,
  serial?: string,
): AntennaModel | undefined {
  const [type, radome] = typeAndRadome(antennaType);
  const find = (cover: string, own?: string): AntennaModel | undefined =>
    models.find((model) => model.type === type && model.radome === cover && model.serial === own);
  return find(radome, serial) ?? find(radome) ?? find('NONE', serial) ?? find('NONE');
}

/** The pattern of a band, or of the nearest frequency that was calibrated. */
export function patternOf({ patterns }: AntennaModel, system: System, band: string): Pattern {
  const wantedM = wavelengthM(system, band, 0);
  const distance = (each: Pattern): number =>
    Math.abs(1 / wavelengthM(each.system, each.band, 0) - 1 / wantedM) + (each.system === system ? 0 : 1e-9);
  return patterns.reduce((best, each) => (distance(each) < distance(best) ? each : best));
}

/** `rangeCorrectionM` for a pattern that was looked up before. Beyond the calibrated angles, the last value holds. */
export function patternCorrectionM(
  { firstZenithRad, zenithStepRad, zenithCount }: AntennaModel,
  { offsetM, variationsM }: Pattern,
  azimuthRad: number,
  elevationRad: number,
): number {
  const zenith = Math.min(Math.max((Math.PI / 2 - elevationRad - firstZenithRad) / zenithStepRad, 0), zenithCount - 1);
  const column = Math.min(Math.floor(zenith), zenithCount - 2);
  const steps = variationsM.length / zenithCount - 1;
  const turns = azimuthRad / (2 * Math.PI);
  const azimuth = (turns - Math.floor(turns)) * steps;
  const row = Math.floor(azimuth);
  const at = row * zenithCount + column;
  const next = row < steps ? at + zenithCount : at;
  const before = variationsM[at] + (variationsM[at + 1] - variationsM[at]) * (zenith - column);
  const after = variationsM[next] + (variationsM[next + 1] - variationsM[next]) * (zenith - column);
  const levelM = offsetM[0] * Math.sin(azimuthRad) + offsetM[1] * Math.cos(azimuthRad);
  const nearerM = levelM * Math.cos(elevationRad) + offsetM[2] * Math.sin(elevationRad);
  return before + (after - before) * (azimuth - row) - nearerM;
}

/** What the antenna adds to the range from its reference point to a satellite. Azimuth runs from north through east. */
export const rangeCorrectionM = (
  model: AntennaModel,
  system: System,
  band: string,
  azimuthRad: number,
  elevationRad: number,
): number => patternCorrectionM(model, patternOf(model, system, band), azimuthRad, elevationRad);
