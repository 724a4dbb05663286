import type { BlockEpochs } from '../methods/method';
import { plainEstimate } from '../methods/original';
import { spatialEstimate } from '../methods/spatial';
import { temporalEstimate } from '../methods/temporal';
import type { Estimate } from '../methods/blockTest';
import type { Baseline } from '../model/site';
import { linkBetween, type Rover } from '../model/stations';
import { SECOND_MS, type Period } from '../basics/time';
import { triple } from '../basics/triple';
import { blockCutter, periodsIn } from './blocks';
import type { Tone } from './figures';
import type { Residuals } from './stretch';
import type { Study } from './study';

/** What Method 2 reads besides the rover. */
export interface Partner {
  neighbour: Rover;
  /** The neighbour's, and then the link's if the triangle was measured. */
  baselines: Baseline[];
  linkSign: number;
}

/** Undefined for a site's only station. */
export async function partnerOf(study: Study, chosen?: Rover): Promise<Partner | undefined> {
  const { site, rover } = study;
  const neighbour = chosen ?? (await study.neighbour());
  if (!neighbour) return undefined;
  const sameBase = rover.baseline.from === neighbour.baseline.from || !rover.baseline.from || !neighbour.baseline.from;
  const link = sameBase ? linkBetween(site, rover.station.name, neighbour.station.name) : undefined;
  return { neighbour, baselines: [neighbour.baseline, ...(link ? [link.baseline] : [])], linkSign: link?.sign ?? 1 };
}

/** The link as it runs from the rover to its neighbour. */
export const directed = (link: Residuals | undefined, { linkSign }: Partner): Residuals | undefined =>
  link && { ...link, cleanedMm: triple((c) => link.cleanedMm[c].map((value) => linkSign * value)) };

export const blocksIn = (study: Study, piece: Period): Period[] =>
  periodsIn(piece, study.site.settings.blockSeconds * SECOND_MS);

/** A method as it applies to the blocks of one piece. */
export type Correction = (block: BlockEpochs) => Estimate | undefined;

export function spatialCorrection(partner: Partner, [neighbour, link]: (Residuals | undefined)[]): Correction {
  const [neighbourIn, linkIn] = [neighbour, directed(link, partner)].map(blockCutter);
  return (block) => {
    const other = neighbourIn(block.period);
    return other && (spatialEstimate(block, other, linkIn(block.period)) ?? spatialEstimate(block, other, undefined));
  };
}

/** No correction, Method 1 and, given a partner, Method 2. */
export function correctionsOf(
  study: Study,
  partner: Partner | undefined,
  others: (Residuals | undefined)[],
): Correction[] {
  const context = { settings: study.site.settings, kernels: study.kernels };
  return [
    plainEstimate,
    (block) => temporalEstimate(block, context),
    ...(partner ? [spatialCorrection(partner, others)] : []),
  ];
}

/** In the same order. */
export function correctionNames(partner: Partner | undefined): { label: string; tone: Tone }[] {
  return [
    { label: 'Original', tone: 'muted' },
    { label: 'Method 1', tone: 'first' },
    ...(partner ? [{ label: `Method 2 with ${partner.neighbour.name}`, tone: 'second' as const }] : []),
  ];
}
