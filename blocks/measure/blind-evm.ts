import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { Frames } from '../../core/measure/frames.js';
import { BlindResidual } from '../../core/measure/residual.js';
import type { Samples } from '../../core/stream/samples.js';
import { flag } from '../../core/values/kinds.js';
import { constellationParam } from '../digital/constellation.js';
import { meterPlan, requireRoom, SKIP, transientOf } from './meter.js';
import { FRAME } from './pair.js';
import { RESIDUAL_RESULTS, residualFigures } from './residuals.js';

export const blindEvm = defineBlock({
  type: 'blind_evm',
  role: 'detector',
  summary: 'Measure the error vector magnitude of symbols against the nearest points of a constellation.',
  details:
    'The input has one sample a symbol, and the results are those of `evm`. It reads too low once decisions go ' +
    'wrong: noise alone reads about −2 dB as qpsk, −9 dB as qam16 and −14 dB as qam64.',
  params: {
    constellation: constellationParam('What was sent.'),
    fit: flag("Take out each channel's gain and phase first.").default(true),
    skip: SKIP,
  },
  example: { constellation: 'qpsk' },
  inputs: { in: complex },
  outputs: {},
  plan({ constellation, fit, skip }, { in: input }) {
    requireRoom(input, FRAME);
    return meterPlan({ input, results: RESIDUAL_RESULTS, skip: [skip ?? transientOf(input)] }, () => {
      const residuals = input.channels.map(() => new BlindResidual(constellation, fit));
      const frames = new Frames(input.shape, FRAME, FRAME);
      const measure = (frame: Samples) => {
        for (const [c, residual] of residuals.entries()) residual.add(frame.channel(c));
      };
      return {
        add(x) {
          for (const frame of frames.of(x)) measure(frame);
        },
        figures(_powers, soFar) {
          if (!soFar) measure(frames.rest);
          return residualFigures(residuals);
        },
      };
    });
  },
});
