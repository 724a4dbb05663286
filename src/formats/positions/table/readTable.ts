import { DATE_ORDER_LABELS, TIME_SCALE_LABELS, UNIT_LABELS, type MappingLookup } from '../mapping';
import type { Outcome } from '../outcome';
import { firstDateOf } from './dateOrder';
import { layoutOf, lengthRolesOf, statedScaleOf, type Layout } from './layout';
import { readRows } from './readRows';
import type { Sample } from './sample';
import { stampOf } from './stamp';

function assumptionsOf({ sample, header, recognition, mapping, chosen }: Layout): string[] {
  const { columns, kind, timeScale } = mapping;
  const scale = statedScaleOf(sample, header, columns);
  const scaleName = TIME_SCALE_LABELS[timeScale] ?? `UTC${timeScale}`;
  const isPlane = kind === 'local' || kind === 'grid';
  const lacksUnit = lengthRolesOf(mapping).some((role) => !header.names[columns.indexOf(role)]?.unit);

  const isTable = recognition.format === 'Table';
  const sentences = [
    isPlane &&
      !recognition.isNamed &&
      !chosen.includes('columns') &&
      (columns.indexOf('east') < columns.indexOf('north')
        ? 'East is taken to come before north.'
        : 'By their sizes, north comes before east.'),
    kind === 'grid' && 'North is grid north.',
    kind === 'local' && isTable && 'North is taken to be true north.',
    isTable && lacksUnit && `Lengths are taken to be ${UNIT_LABELS[mapping.unit].toLowerCase()}.`,
    scale === undefined && `Times are taken to be ${scaleName}.`,
    scale === 'each stamp' && 'Times were converted to GPS time by the zone in each stamp.',
    scale !== undefined &&
      scale !== 'each stamp' &&
      timeScale !== 'gps' &&
      `Times were converted from ${scaleName} to GPS time.`,
    stampOf(firstDateOf(sample, columns))?.usedOrder &&
      `Dates are read as ${DATE_ORDER_LABELS[mapping.dateOrder].toLowerCase()}.`,
    isTable && columns.includes('nmeaQuality') && 'Quality 4 is taken to mean fixed.',
    isTable && sample.columns[columns.indexOf('quality')]?.content === 'number' && 'Quality 1 is taken to mean fixed.',
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}

/** Reads any text with one epoch to a row: RTKLIB's, Wa1's, CSRS-PPP's or somebody's own. */
export function readTable(sample: Sample, mappingFor: MappingLookup): Outcome {
  const layout = layoutOf(sample, mappingFor);
  if ('shape' in layout) return { kind: 'question', question: layout };
  const { format } = layout.recognition;
  // CSRS-PPP may list each epoch twice, and the backward pass that comes second is the better one.
  const { positions, assumptions, warnings } = readRows(layout).finish(format === 'CSRS-PPP');
  return { kind: 'positions', positions, format, assumptions: [...assumptionsOf(layout), ...assumptions], warnings };
}
