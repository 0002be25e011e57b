// What a recording's metadata says that reading it cannot honour.
import { isMapping } from '../../core/values/scope.js';
import { formatCount, formatRate, listOf, plural, quoted } from '../../core/values/words.js';
import type { SampleTag } from '../read/header.js';
import { inUtc } from '../tags.js';
import { isHertz } from './fields.js';

type Fields = Readonly<Record<string, unknown>>;

const KNOWN_EXTENSIONS: readonly unknown[] = ['phasebank', 'sdrangel'];

/** SDRangel states a rate for each capture. */
export function rateOfCapture(capture: Fields = {}): number | undefined {
  const rate = capture['sdrangel:sample_rate'];
  return isHertz(rate) && rate > 0 ? rate : undefined;
}

export function caveatsOf(global: Fields, captures: readonly Fields[], gaps: readonly SampleTag[]): string[] {
  const caveats: string[] = [];
  const needed = [global['core:extensions']]
    .flat()
    .filter(isMapping)
    .filter(({ name, optional }) => optional === false && !KNOWN_EXTENSIONS.includes(name));
  if (needed.length > 0) {
    const names = listOf(
      needed.map(({ name }) => quoted(name)),
      'and',
      3,
    );
    caveats.push(`requires the extension ${names}, which is not supported; its samples may be misread`);
  }
  if (gaps.length > 0) {
    const first = formatCount(gaps[0].sample);
    caveats.push(
      `has ${plural(gaps.length, 'gap')} in core:global_index, first at sample ${first}; lost samples are not filled in`,
    );
  }
  const rate = rateOfCapture(captures[0]) ?? global['core:sample_rate'];
  const changed = captures.find((each) => (rateOfCapture(each) ?? rate) !== rate);
  if (changed) {
    const [to, at] = [formatRate(rateOfCapture(changed) ?? 0), changed['core:sample_start']];
    caveats.push(
      `changes its sample rate to ${to} at sample ${at}, but is read at one rate; read that part with --start and --sample-rate`,
    );
  }
  const undated = captures
    .map((each) => each['core:datetime'])
    .find((text) => typeof text === 'string' && text && !inUtc(text));
  if (undated) caveats.push(`has a core:datetime that is no date and time, ${quoted(undated)}; it is left out`);
  return caveats;
}
