import type { Fact, Report } from './model.js';
import { inRows } from './sections/filters.js';
import { type PlottedFilter, responsePlots } from './sections/response.js';

export function designReport(
  method: string,
  description: string,
  headlines: readonly Fact[],
  filter: PlottedFilter,
): Report {
  const text = 'Gains are against that at the centre of the pass band.';
  const sections = [{ title: 'Response', text, items: inRows(responsePlots(filter)) }];
  return { title: `Filter design: ${method}`, description, headlines, sections };
}
