import type { MethodName } from '../../core/model/site';
import { formatIso } from '../../core/basics/time';
import { lightOf, type Verdict } from '../../core/model/verdict';
import { csvCell, csvMm } from './csv';

export const BLOCKS_HEADER =
  'station,method,start_gpst,epochs,e_mm,n_mm,u_mm,se_mm,sn_mm,su_mm,light_e,light_n,light_u,light,expected_e_mm,expected_n_mm,expected_u_mm\n';

export function blockRows(name: string, method: MethodName, verdicts: readonly Verdict[]): string {
  const row = (verdict: Verdict): string => {
    const { startMs, epochs, meanMm, sMm, lights, expectedMm } = verdict;
    const figures = [...meanMm, ...sMm].map(csvMm);
    return `${[csvCell(name), method, formatIso(startMs), epochs, ...figures, ...lights, lightOf(verdict), ...expectedMm.map(csvMm)].join(',')}\n`;
  };
  return verdicts.map(row).join('');
}
