import { quoted } from '../../../core/basics/words';
import { DATE_ORDER_LABELS, UNIT_LABELS, timeScaleLabel } from '../mapping';
import { firstDateOf } from './dateOrder';
import { lengthPlacesOf, statedScaleOf, type Layout } from './layout';
import { stampOf } from './stamp';

/** What was taken for granted in reading a table, one sentence each. */
export function assumptionsOf({ sample, header, recognition, mapping, chosen }: Layout): string[] {
  const { columns, kind, timeScale, fixedCodes } = mapping;
  const scale = statedScaleOf(sample, header, columns);
  const scaleName = timeScaleLabel(timeScale);
  const isPlane = kind === 'local' || kind === 'grid';
  const lacksUnit = lengthPlacesOf(mapping).some((c) => !header.names[c]?.unit);
  const hasCodes = columns.includes('nmeaQuality') || sample.columns[columns.indexOf('quality')]?.content === 'number';
  const codes = fixedCodes?.map(quoted).join(' or ') ?? (hasCodes && (columns.includes('nmeaQuality') ? '4' : '1'));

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
    columns.join() === recognition.columns.join() && recognition.choice,
    columns.includes('down') && 'Up is minus down.',
    isTable && lacksUnit && `Lengths are taken to be ${UNIT_LABELS[mapping.unit].toLowerCase()}.`,
    scale === undefined && `Times are taken to be ${scaleName}.`,
    scale === 'each stamp' && 'Times were converted to GPS time by the zone in each stamp.',
    scale !== undefined &&
      scale !== 'each stamp' &&
      timeScale !== 'gps' &&
      `Times were converted from ${scaleName} to GPS time.`,
    stampOf(firstDateOf(sample, columns))?.usedOrder &&
      `Dates are read as ${DATE_ORDER_LABELS[mapping.dateOrder].toLowerCase()}.`,
    isTable && codes && columns.some((role) => /quality/i.test(role)) && `Quality ${codes} is taken to mean fixed.`,
  ];
  return sentences.filter((sentence) => typeof sentence === 'string');
}
