import { lowpassEdges } from '../../core/design/specification.js';
import type { Fact, Report } from './model.js';
import { inRows } from './sections/filters.js';
import { type PlottedFilter, responsePlots } from './sections/response.js';

/** That of the most decimation at which only a low-pass filter's stop band folds onto its pass band. */
function lowestRate({ bands, rate }: PlottedFilter): number | undefined {
  const edges = lowpassEdges(bands);
  return edges && rate / Math.floor(1 / (edges.passband + edges.stopband) + 1e-9);
}

export function designReport(
  method: string,
  description: string,
  headlines: readonly Fact[],
  filter: PlottedFilter,
): Report {
  const text = 'Gains are against that at the centre of the pass band.';
  const sections = [
    { title: 'Response', text, items: inRows(responsePlots({ lowRate: lowestRate(filter), ...filter })) },
  ];
  return { title: `Filter design: ${method}`, description, headlines, sections };
}
