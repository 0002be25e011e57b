import { defineBlock } from '../../core/block/block.js';
import { complex, complexOrReal } from '../../core/block/ports.js';
import { SteeredBank } from '../../core/dsp/digital/steered-bank.js';
import { DETECTOR_COST } from '../../core/dsp/digital/timing-detector.js';
import { TimingLoop } from '../../core/dsp/digital/timing-loop.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { integer } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { PATHS } from '../banks/polyphase-bank.js';
import { splitInto } from '../banks/split.js';
import { requireOneChannel } from '../checks.js';
import { groupDelay, taps } from '../filters/taps.js';
import { LOCK_RESULTS, loopResults, TIMING_BANDWIDTH } from './loops.js';
import { SYMBOL_RATE, symbolGrid, symbolPeriod } from './symbols.js';

/** With fewer samples per symbol, the origin has no step between one frame and the next. */
const SHORTEST_PERIOD = 4;

export const commutatorSync = defineBlock({
  type: 'commutator_sync',
  summary: 'Split channels that share a symbol clock, and find their timing by moving the commutator.',
  details:
    'A `channelizer` at two frames a symbol, of which it gives the one on time. One loop, fed by all channels, ' +
    'advances or retards the origin by whole input samples; nothing is interpolated. It reports `offset`, the input ' +
    'samples by which it has retarded the origin; `timing`, the same in symbols; and `timing_error`, the size of ' +
    'the error that is left, in symbols.',
  params: {
    paths: PATHS,
    symbolRate: SYMBOL_RATE,
    taps: taps('The matched filter, at the input rate.'),
    channels: integer('The channels to give, in this order. Left out, all.').list(LIMITS.paths).optional(),
    bandwidth: TIMING_BANDWIDTH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ paths, symbolRate, taps, channels, bandwidth }, { in: input }, context) {
    requireOneChannel(input, context);
    const decimation = halfSymbol(input, symbolRate);
    const filter = { ...taps.at(input.rate), paths, decimation };
    const { length } = filter.taps;
    const { spec, bins } = splitInto(paths, channels, input);
    const { first, out } = symbolGrid(spec.delayedBy(groupDelay(filter.taps)), symbolRate);
    const { width } = input.shape;
    const bank = { ...filter, bins, width, window: Math.ceil(length / paths) * paths };
    const frame = filterOperations(length, width) + fftOperations(paths) + bins.length * DETECTOR_COST.operations;
    return {
      outputs: { out },
      symbolRate,
      operations: frame / decimation,
      state: width * length + bins.length * DETECTOR_COST.state,
      filter,
      reads: taps.reads,
      note: `down by ${decimation}, in steps of 1/${2 * decimation} of a symbol`,
      results: { ...LOCK_RESULTS, offset: '', timing: '', timing_error: '' },
      byChannel: [], // one loop serves them all
      create(workspace) {
        const steered = new SteeredBank(bank, first.floor(), new TimingLoop(bandwidth), workspace);
        return {
          process: (x) => steered.process(x),
          results: () =>
            loopResults([steered.loop.lock], out.channels, {
              offset: [steered.moved],
              timing: [(steered.moved - first.fraction().toNumber()) / (2 * decimation)],
              timing_error: [Math.abs(steered.loop.residual)],
            }),
        };
      },
    };
  },
});

function halfSymbol(input: StreamSpec, symbolRate: Rational): number {
  const period = symbolPeriod(input, symbolRate, SHORTEST_PERIOD);
  if (period.over(2).isInteger) return period.toNumber() / 2;
  throw new PhasebankError(`needs an even number of samples per symbol, not ${formatCount(period.toNumber(), 3)}`, {
    parameter: 'symbolRate',
    hint: 'For other rates, follow a "channelizer" with "symbol_sync".',
  });
}
