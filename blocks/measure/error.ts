import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { INTERPOLATION_MARGIN, interpolationTaps, WaveformComparer } from '../../core/measure/comparers.js';
import { flag } from '../../core/values/kinds.js';
import { SKIP } from './meter.js';
import { lagOf, pairPlan } from './pair.js';
import { RESIDUAL_RESULTS, residualFigures } from './residuals.js';

export const error = defineBlock({
  type: 'error',
  summary: 'Measure how far a stream is from a reference, once their delays are lined up.',
  details:
    'Results: `level` (the power of the difference over that of the reference, in dB, by channel), `worst`, `mean`, ' +
    'and by channel the `gain` and `phase` from the reference to the stream. If the delays differ by a fraction of ' +
    'a sample the reference is interpolated, which holds up to 0.45 of the sample rate.',
  params: { fit: flag("Take out each channel's gain and phase first.").default(false), skip: SKIP },
  inputs: { in: complexOrReal, reference: complexOrReal },
  outputs: {},
  plan({ fit, skip }, pair) {
    const lag = lagOf(pair);
    const taps = Number.isInteger(lag) ? undefined : interpolationTaps(lag - Math.round(lag));
    const plan = pairPlan(
      pair,
      { results: RESIDUAL_RESULTS, skip, margin: taps ? INTERPOLATION_MARGIN : 0, unless: 'an input is silent' },
      () => new WaveformComparer(pair.in.shape.width, fit, taps),
      (comparers) => residualFigures(comparers.map(({ residual }) => residual)),
    );
    return { ...plan, note: `lines up a delay of ${Number(lag.toFixed(4))} samples${taps ? ' by interpolation' : ''}` };
  },
});
