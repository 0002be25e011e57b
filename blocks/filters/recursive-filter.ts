import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { AllpassLowpass } from '../../core/dsp/filters/allpass-paths.js';
import { perChannel } from '../../core/dsp/per-channel.js';
import { Rational } from '../../core/stream/rational.js';
import { DECIMATION, PROTOTYPE, planPrototype, requireDivisor } from '../banks/recursive-prototype.js';
import { requireOffsetBelow } from '../checks.js';
import { OFFSET } from './fir.js';

export const recursiveFilter = defineBlock({
  type: 'recursive_filter',
  summary: 'Low-pass filter and decimate each channel, by a sum of M all-pass paths.',
  details:
    'H(z) = (1/M)·Σ z^−r·A_r(z^M), the prototype of `recursive_bank`. With two paths it is a half-band filter. ' +
    'N samples give ceil((N − o)/D).',
  params: { ...PROTOTYPE, decimation: DECIMATION, offset: OFFSET },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(params, { in: input }) {
    const { decimation = params.paths, offset } = params;
    requireDivisor(decimation, params.paths, 'decimation');
    requireOffsetBelow(offset, decimation, 'the decimation');
    const { shape, rate } = input;
    const { paths, delay, operations, ...plan } = planPrototype(params, { rate, decimation, offset }, shape);
    const sums = shape.channels * shape.width * (paths.length - 1);
    return {
      ...plan,
      outputs: { out: input.delayedBy(delay.minus(offset)).resampledBy(Rational.of(1, decimation)) },
      operations: (operations + sums) / decimation,
      create: (workspace) =>
        perChannel(
          shape,
          workspace,
          (one) => new AllpassLowpass({ paths, copies: shape.channels, decimation, offset }, one, workspace),
        ),
    };
  },
});
