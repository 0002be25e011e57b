// Finds a bank of mixers among planned blocks, where variables, nesting and designs no longer hide it.
import { positionsOf } from '../../blocks/banks/channels.js';
import { select } from '../../blocks/bundles/select.js';
import { oneForEach } from '../../blocks/checks.js';
import { fir } from '../../blocks/filters/fir.js';
import { mixer } from '../../blocks/filters/mixer.js';
import type { Filter } from '../../core/block/declaration.js';
import { PhasebankError } from '../../core/errors.js';
import type { Edge, PlannedBlock } from '../../core/plan/plan.js';
import { Rational } from '../../core/stream/rational.js';
import { listOf } from '../../core/values/words.js';

/** One chain of mixer -> fir, with any selects and further mixers along it. */
export interface Branch {
  readonly blocks: readonly PlannedBlock[];
  readonly input: Edge;
  readonly output: Edge;
  /** What each channel of the output was moved down from. */
  readonly frequencies: readonly Rational[];
  readonly filter: Filter;
  readonly flush: boolean;
}

/** Branches with one input and one filter. */
export interface MixerBank {
  readonly input: Edge;
  readonly branches: readonly Branch[];
  /** Of all branches, in order. */
  readonly frequencies: readonly Rational[];
  readonly taps: Float64Array;
  /** The high rate, at which the filter runs. */
  readonly rate: Rational;
  readonly decimation: number;
  readonly offset: number;
  readonly flush: boolean;
  /** Set for a transmitter, whose one branch ends in the sum of its carriers. */
  readonly sending?: Sending;
}

export interface Sending {
  readonly interpolation: number;
  /** Where in the input each carrier's channel lies. */
  readonly positions: readonly number[];
}

export const is = (block: PlannedBlock, { declaration }: { declaration: unknown }) => block.declaration === declaration;

/** The receiver with the most channels. */
export function findReceiver(blocks: readonly PlannedBlock[]): MixerBank | undefined {
  const own = new Set(blocks);
  const groups: Branch[][] = [];
  for (const branch of blocks.flatMap((block) => branchThrough(block, own) ?? [])) {
    const group = groups.find(([first]) => alike(first, branch));
    if (group) group.push(branch);
    else groups.push([branch]);
  }
  const banks = groups.map((branches): MixerBank => {
    const [{ input, filter, flush }] = branches;
    const { taps, decimation = 1, offset = 0 } = filter;
    const frequencies = branches.flatMap((branch) => branch.frequencies);
    return { input, branches, frequencies, taps, rate: input.spec.rate, decimation, offset, flush };
  });
  return banks.sort((a, b) => b.frequencies.length - a.frequencies.length)[0];
}

export function noBankIn(blocks: readonly PlannedBlock[], path: string): never {
  const types = [...new Set(blocks.map(({ declaration }) => declaration.type))];
  throw new PhasebankError(`${path} has no bank of mixers to start from`, {
    hint:
      'That is one stream into a "mixer", and then a "fir" that does not interpolate, as in ' +
      'receivers/mixer-bank.yaml; or one bundle into a "fir", a "mixer" and a "sum", as in ' +
      `transmitters/mixer-bank.yaml.${types.length > 0 ? `\nIts blocks are ${listOf(types)}.` : ''}`,
  });
}

function branchThrough(block: PlannedBlock, own: ReadonlySet<PlannedBlock>): Branch | undefined {
  const { filter } = block.plan;
  if (!is(block, fir) || !filter || filter.interpolation !== 1) return undefined;
  const before: PlannedBlock[] = [];
  for (let { from } = block.inputEdges[0]; own.has(from) && (is(from, mixer) || is(from, select)); ) {
    before.unshift(from);
    from = from.inputEdges[0].from;
  }
  const first = before.findIndex((each) => is(each, mixer) && each.inputEdges[0].spec.channels.length === 1);
  if (first < 0) return undefined;

  const blocks = [...before.slice(first), block];
  let [output] = block.outputEdges;
  let whole = filter;
  while (output.readers.length === 1 && own.has(output.readers[0])) {
    const [next] = output.readers;
    const decimated = whole.decimation === 1 && !block.params.flush ? withDownsampler(whole, next) : undefined;
    if (!decimated && !is(next, select)) break;
    whole = decimated ?? whole;
    blocks.push(next);
    [output] = next.outputEdges;
  }
  const [input] = blocks[0].inputEdges;
  const frequencies = blocks.reduce(retuned, [Rational.ZERO]).map((f) => inBand(f, input.spec.rate));
  return { blocks, input, output, frequencies, filter: whole, flush: block.params.flush === true };
}

/** A filter and then a `fir` of one tap are one decimating filter. */
function withDownsampler(filter: Filter, next: PlannedBlock): Filter | undefined {
  const step = is(next, fir) ? next.plan.filter : undefined;
  if (step?.taps.length !== 1 || step.interpolation !== 1) return undefined;
  return { ...step, taps: filter.taps.map((tap) => tap * step.taps[0]) };
}

function retuned(frequencies: Rational[], block: PlannedBlock): Rational[] {
  const { params, inputEdges, outputEdges } = block;
  if (is(block, select)) return positionsOf(params.channels as number[], inputEdges[0].spec).map((c) => frequencies[c]);
  if (!is(block, mixer)) return frequencies;
  const shifts = oneForEach('frequency', params.frequency as Rational[], outputEdges[0].spec.channels.length);
  return shifts.map((f, c) => frequencies[c % frequencies.length].plus(params.direction === 'up' ? f.negated() : f));
}

/** The alias of a frequency between −rate/2 and rate/2. */
export function inBand(frequency: Rational, rate: Rational): Rational {
  const turns = frequency.over(rate);
  return turns.abs().compare(0.5) <= 0 ? frequency : frequency.minus(rate.times(turns.round()));
}

function alike(a: Branch, b: Branch): boolean {
  const [f, g] = [a.filter, b.filter];
  const framed = a.input === b.input && a.flush === b.flush && f.decimation === g.decimation && f.offset === g.offset;
  return framed && sameTaps(f, g);
}

export const sameTaps = (f: Filter, g: Filter): boolean =>
  f.taps.length === g.taps.length && f.taps.every((tap, r) => tap === g.taps[r]);
