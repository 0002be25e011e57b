import type { Filter } from '../../../core/block/declaration.js';
import { lowpassBands, measure } from '../../../core/design/specification.js';
import type { PlannedBlock } from '../../../core/plan/plan.js';
import { formatDecibels, formatHertz, plural } from '../../../core/values/words.js';
import type { Lines, Section } from '../model.js';
import { isStimulus } from '../watch/choose.js';
import { inputBufferTables } from './input-buffer.js';
import { pathPlots, shifterItems } from './paths.js';
import { responsePlots } from './response.js';

const MOST_FILTERS = 3;

const sameTaps = (a: Filter, b: Filter) =>
  a.rate.equals(b.rate) && a.taps.length === b.taps.length && a.taps.every((tap, n) => tap === b.taps[n]);

/** A section for each of the first few different filters, banks first. */
export function filterSections(blocks: readonly PlannedBlock[]): Section[] {
  const all = blocks
    .flatMap((block) => (block.plan.filter && !isStimulus(block) ? [{ block, filter: block.plan.filter }] : []))
    .filter(({ filter }) => filter.taps.length > 1)
    .sort((a, b) => Number(!a.filter.paths) - Number(!b.filter.paths));
  const chosen: typeof all = [];
  for (const entry of all) {
    if (chosen.length < MOST_FILTERS && !chosen.some(({ filter }) => sameTaps(filter, entry.filter)))
      chosen.push(entry);
  }
  return chosen.map(({ block, filter }) => filterSection(block, filter));
}

function filterSection({ name, plan, inputEdges, outputEdges }: PlannedBlock, filter: Filter): Section {
  const { taps, mask, paths = 1, decimation, interpolation, offset = 0 } = filter;
  const rate = filter.rate.toNumber();
  const lowRate = Math.min(...[...inputEdges, ...outputEdges].map(({ spec }) => spec.rate.toNumber()));
  const bands = mask ? lowpassBands({ passband: mask.passband / rate, stopband: mask.stopband / rate }) : [];
  const step = decimation ?? interpolation;
  const sentences = [plan.note ?? plural(taps.length, 'tap')];
  if (mask) {
    const { rippleDb, attenuationDb } = measure(taps, bands);
    sentences.push(
      `Up to ${formatHertz(mask.passband, 6)} the ripple is ${Number(rippleDb.toPrecision(3))} dB`,
      `From ${formatHertz(mask.stopband, 6)} the attenuation is at least ${formatDecibels(attenuationDb)}`,
    );
  }
  return {
    title: `${paths > 1 ? 'Prototype' : 'Filter'} (${name})`,
    text: `${sentences.join('. ')}.`,
    items: [
      ...inRows(responsePlots({ taps, rate, bands, lowRate, ripple: mask?.ripple, attenuation: mask?.attenuation })),
      ...(paths > 1 ? pathPlots(taps, paths, rate) : []),
      ...(decimation && Number.isInteger(decimation) ? inputBufferTables(paths, decimation, offset, taps.length) : []),
      ...(paths > 1 && step !== undefined && Number.isInteger(step) ? shifterItems(paths, step, offset) : []),
    ],
  };
}

/** Two to a row. If that would leave a gap, the first has a row to itself. */
export function inRows([first, ...others]: readonly Lines[]): Lines[] {
  return [others.length % 2 === 0 ? { ...first, width: 'full' } : first, ...others];
}
