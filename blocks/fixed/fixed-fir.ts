import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan } from '../../core/block/declaration.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { convolution, PartFilters } from '../../core/dsp/fixed/part-filters.js';
import { withTail } from '../../core/dsp/per-channel.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/values/kinds.js';
import { FLUSH, fir, OFFSET } from '../filters/fir.js';
import { taps } from '../filters/taps.js';
import { BITS, Datapath, givesWords, MODES, TAP_BITS, wordOf } from './datapath.js';
import { roundedTaps } from './rounded-taps.js';

export const fixedFir = defineBlock({
  type: 'fixed_fir',
  summary: 'A `fir` on words, bit for bit as hardware would compute it.',
  details:
    'Products and sums are exact, and each result is rounded once. See [the arithmetic](fixed-point.md#fixed_fir).',
  params: {
    taps: taps('The impulse response h, at U times the input rate.'),
    tapBits: TAP_BITS,
    bits: BITS,
    decimation: count('D: keep one output in this many.', { max: LIMITS.rateChange }).default(1),
    interpolation: count('U: raise the rate this many times first.', { max: LIMITS.rateChange }).default(1),
    offset: OFFSET,
    flush: FLUSH,
    ...MODES,
  },
  example: { taps: { design: 'kaiser', passband: '3 kHz', stopband: '6 kHz' }, decimation: 3 },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan(params, { in: input }, context) {
    const { tapBits, bits, interpolation } = params;
    const designed = params.taps.at(input.rate.times(interpolation), interpolation);
    const { words, shift, filter, note } = roundedTaps(designed, tapBits, input, interpolation);
    const float = fir.declaration.plan(
      { ...params, taps: { ...params.taps, at: () => filter } },
      { in: input },
      context,
    );
    const onWords = { ...params, taps: words };
    const scale = 2 ** (bits - wordOf(input).bits - shift);
    return {
      ...(float as BlockPlan<{ out: typeof sameAsInput }>),
      ...givesWords(bits, input),
      note,
      create(workspace) {
        const path = new Datapath(input, params, context);
        const write = (sum: number) => path.write(scale * sum);
        const arithmetic = { part: () => convolution(onWords), read: path.read, write };
        return path.around(withTail(new PartFilters(onWords, arithmetic, input.shape, workspace), params.flush));
      },
    };
  },
});
