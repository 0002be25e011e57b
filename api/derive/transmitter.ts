// Finds a transmitter's bank of mixers among planned blocks: fir -> mixer -> sum, whole or a chain for each channel.
import { positionsOf } from '../../blocks/banks/channels.js';
import { select } from '../../blocks/bundles/select.js';
import { sum } from '../../blocks/bundles/sum.js';
import { fir } from '../../blocks/filters/fir.js';
import { mixer } from '../../blocks/filters/mixer.js';
import { add } from '../../blocks/math/add.js';
import type { Edge, PlannedBlock } from '../../core/plan/plan.js';
import { Rational } from '../../core/stream/rational.js';
import { inBand, is, type MixerBank, sameTaps } from './mixer-bank.js';

/** One channel of the edge `input`, on its way to a carrier. */
interface Carrier {
  readonly input: Edge;
  readonly position: number;
  readonly frequency: Rational;
  readonly blocks: readonly PlannedBlock[];
  readonly shaper?: PlannedBlock;
}

/** The one with the most carriers. */
export function findTransmitter(blocks: readonly PlannedBlock[]): MixerBank | undefined {
  const traced = new Map<Edge, Carrier[][]>();
  const carriersOn = (edge: Edge) =>
    traced.get(edge) ??
    edge.spec.channels.map((_, position) => [{ input: edge, position, frequency: Rational.ZERO, blocks: [] }]);
  let best: MixerBank | undefined;
  for (const block of blocks) {
    const carriers = through(block, block.inputEdges.map(carriersOn));
    if (!carriers) continue;
    const [output] = block.outputEdges;
    traced.set(
      output,
      carriers.map((channel) => channel.map((one) => ({ ...one, blocks: [...one.blocks, block] }))),
    );
    const bank = carriers.length === 1 ? bankOf(carriersOn(output)[0], output, blocks) : undefined;
    if (bank && bank.frequencies.length >= (best?.frequencies.length ?? 0)) best = bank;
  }
  return best;
}

/** What each channel of a block's output holds, if the block can be a part of the bank. */
function through(block: PlannedBlock, inputs: readonly Carrier[][][]): Carrier[][] | undefined {
  const [channels = []] = inputs;
  const { filter, shifts = [] } = block.plan;
  if (is(block, select)) {
    return positionsOf(block.params.channels as number[], block.inputEdges[0].spec).map((c) => channels[c]);
  }
  if (is(block, fir) && filter?.decimation === 1) {
    const shaped = channels.flat().some(({ shaper }) => shaper);
    return shaped ? undefined : channels.map(([one]) => [{ ...one, shaper: block }]);
  }
  if (!inputs.flat(2).every(({ shaper }) => shaper)) return undefined;
  if (is(block, sum)) return [channels.flat()];
  if (is(block, add)) return channels.map((_, c) => inputs.flatMap((input) => input[c]));
  if (!is(block, mixer)) return undefined;
  return shifts.map((shift, c) =>
    channels[c % channels.length].map((one) => ({ ...one, frequency: one.frequency.plus(shift) })),
  );
}

function bankOf(carriers: readonly Carrier[], output: Edge, all: readonly PlannedBlock[]): MixerBank | undefined {
  const [{ input, shaper }] = carriers;
  const filter = shaper?.plan.filter;
  if (!filter) return undefined;
  const flush = shaper.params.flush === true;
  const alike = ({ input: other, shaper: { plan, params } = shaper }: Carrier) =>
    other === input && params.flush === flush && plan.filter?.rate.equals(filter.rate) && sameTaps(plan.filter, filter);
  const used = new Set(carriers.flatMap((one) => one.blocks));
  const blocks = all.filter((block) => used.has(block));
  if (!carriers.every(alike) || !blocks.some((block) => is(block, mixer))) return undefined;
  const frequencies = carriers.map(({ frequency }) => inBand(frequency, filter.rate));
  return {
    input,
    branches: [{ blocks, input, output, frequencies, filter, flush }],
    frequencies,
    taps: filter.taps,
    rate: filter.rate,
    decimation: 1,
    offset: 0,
    flush,
    sending: { interpolation: filter.interpolation ?? 1, positions: carriers.map(({ position }) => position) },
  };
}
