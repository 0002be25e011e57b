import { defineBlock } from '../../core/block/block.js';
import type { PlanContext } from '../../core/block/declaration.js';
import { complex, real } from '../../core/block/ports.js';
import { FmDemodulator, FmModulator } from '../../core/dsp/analog/fm.js';
import { resumed } from '../../core/dsp/per-channel.js';
import { mixerOperations } from '../../core/measure/operations.js';
import type { Rational } from '../../core/stream/rational.js';
import { hertz } from '../../core/values/kinds.js';
import { formatHertz, formatRate } from '../../core/values/words.js';

const params = { deviation: hertz('The distance from the carrier that stands for ±1.', { above: 0 }).live() };

/** A wide deviation is only a scale while the message stays small, so it is not refused. */
function inCycles(deviation: Rational, rate: Rational, { warn }: PlanContext) {
  if (deviation.compare(rate.over(2)) >= 0) {
    warn(`a deviation of ${formatHertz(deviation)} does not fit in ${formatRate(rate)}; raise the sample rate`);
  }
  return { deviation: deviation.over(rate).toNumber() };
}

export const fmMod = defineBlock({
  type: 'fm_mod',
  summary: 'Frequency-modulate a carrier of amplitude 1 at 0 Hz.',
  details: 'y[n] = exp(j2π·deviation·(x[0] + … + x[n])/fs). The sum is half a sample ahead of the integral.',
  params,
  inputs: { in: real },
  outputs: { out: complex },
  plan({ deviation }, { in: input }, context) {
    const options = inCycles(deviation, input.rate, context);
    return {
      outputs: { out: input.with({ type: 'complex' }).delayedBy(-0.5) },
      operations: input.shape.channels,
      state: input.shape.channels,
      create: (workspace, _run, change) =>
        new FmModulator(options, input.shape, workspace, change?.previous as FmModulator),
    };
  },
});

export const fmDemod = defineBlock({
  type: 'fm_demod',
  summary: 'Give the frequency of a signal, as ±1 at the deviation, whatever its level.',
  details: 'y[n] = arg(x[n]·conj(x[n − 1]))·fs/(2π·deviation), which is half a sample late. Silence gives 0.',
  params,
  inputs: { in: complex },
  outputs: { out: real },
  plan({ deviation }, { in: input }, context) {
    const options = inCycles(deviation, input.rate, context);
    return {
      outputs: { out: input.with({ type: 'real' }).delayedBy(0.5) },
      operations: input.shape.channels * (mixerOperations(2) + 1),
      state: 2 * input.shape.channels,
      create: (workspace, _run, change) => resumed(new FmDemodulator(options, input.shape, workspace), change),
    };
  },
});
