import { Analyzer } from '../../core/dsp/analyzer.js';
import { perChannel, withTail } from '../../core/dsp/per-channel.js';
import { PhasebankError } from '../../core/errors.js';
import { defineBlock } from '../../core/graph/block.js';
import { complex, complexOrReal } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { fftOperations, filterOperations } from '../../core/measure/operations.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, integer } from '../../core/values/kinds.js';
import { formatCount } from '../../core/values/words.js';
import { requireOffsetBelow } from '../checks.js';
import { FLUSH, OFFSET } from '../filters/fir.js';
import { groupDelay } from '../filters/taps.js';
import { bankChannels, positionsOf } from './channels.js';
import { PATHS, PROTOTYPE } from './polyphase-bank.js';

export const channelizer = defineBlock({
  type: 'channelizer',
  summary: 'Split a signal into equally spaced channels: the whole polyphase receiver.',
  details:
    'y_k[m] = Σ h[r]·x[mD + o − r]·exp(−j2πk(mD + o − r)/M). Channel k is centred at k·fs/M, and k runs from ' +
    '−floor(M/2), so the channel at half the sample rate is the negative one. N samples give ceil((N − o)/D). ' +
    'A bundle is split channel by channel, and the results are numbered from 0.',
  params: {
    paths: PATHS,
    decimation: count('D: input samples for each output sample. Left out, M.', { max: LIMITS.rateChange }).optional(),
    offset: OFFSET,
    taps: PROTOTYPE,
    channels: integer('The channels to give, in this order. Left out, all.').list(LIMITS.paths).optional(),
    flush: FLUSH,
  },
  inputs: { in: complexOrReal },
  outputs: { out: complex },
  plan({ paths, decimation = paths, offset, taps, channels, flush }, { in: input }) {
    requireOffsetBelow(offset, decimation, 'the decimation');
    const filter = { ...taps.at(input.rate), paths, decimation, offset };
    const { spec, bins } = splitInto(paths, channels, input);
    const { width, channels: inputs } = input.shape;
    const out = spec.delayedBy(groupDelay(filter.taps).minus(offset)).resampledBy(Rational.of(1, decimation));
    return {
      outputs: { out },
      operations: (inputs * (filterOperations(filter.taps.length, width) + fftOperations(paths))) / decimation,
      state: inputs * width * filter.taps.length,
      filter,
      reads: taps.reads,
      create(workspace) {
        const banks = perChannel(input.shape, workspace, (one) => new Analyzer({ ...filter, bins }, one, workspace));
        return withTail(banks, flush);
      },
    };
  },
});

/** The wanted channels of an M-path bank, still at the input's rate, and the FFT bin of each. */
export function splitInto(paths: number, wanted: readonly number[] | undefined, input: StreamSpec) {
  const all = bankChannels(paths, input.rate, Rational.ZERO);
  const kept = wanted ? positionsOf(wanted, { channels: all, bins: paths }).map((position) => all[position]) : all;
  if (kept.length * input.channels.length > LIMITS.paths) {
    throw new PhasebankError(`its output is past the limit of ${formatCount(LIMITS.paths)} channels`);
  }
  const single = input.channels.length === 1;
  const channels = input.channels.flatMap((outer, c) =>
    kept.map(({ index, frequency }, k) => ({
      index: single ? index : c * kept.length + k,
      frequency: outer.frequency.plus(frequency),
    })),
  );
  return {
    spec: input.regrouped(channels, single ? paths : undefined).with({ type: 'complex' }),
    bins: kept.map(({ index }) => mod(index, paths)),
  };
}
