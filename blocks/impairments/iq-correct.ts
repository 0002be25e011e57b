import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { imbalanceOf } from '../../core/dsp/impairments/imbalance.js';
import { BATCH, FRAME, IqCorrector } from '../../core/dsp/impairments/iq-corrector.js';
import { fftOperations } from '../../core/measure/operations.js';
import { count, flag } from '../../core/values/kinds.js';

/** Frames overlap by half, so a sample is windowed (2), transformed and correlated (4) twice, and corrected once. */
const OPERATIONS = 2 * (2 + fftOperations(FRAME) / FRAME + 4) + 4;

export const iqCorrect = defineBlock({
  type: 'iq_correct',
  summary: 'Find and remove I/Q imbalance and DC offset, knowing nothing of the signal.',
  details:
    'It cancels what each frequency has in common with its mirror, and leaves the wanted signal at its level. ' +
    'It reports the `image` that it found, and the `gain`, `phase`, `dc_i` and `dc_q` of `iq_imbalance` that ' +
    'would cause what it saw.',
  params: {
    memory: count('Samples that it averages over. Fewer follow a drift, but leave more image.', {
      min: BATCH,
    }).default(4_000_000),
    removeDc: flag('Also remove the mean. A carrier at exactly 0 Hz goes with it.').default(true),
  },
  inputs: { in: complex },
  outputs: { out: complex },
  plan: (options, { in: input }) => ({
    outputs: { out: input },
    operations: input.shape.channels * OPERATIONS,
    state: input.shape.channels * (2 * BATCH + 3 * FRAME),
    results: { image: 'dB', gain: '', phase: 'rad', dc_i: '', dc_q: '' },
    create(workspace) {
      const corrector = new IqCorrector(options, input.shape, workspace);
      return { process: (x) => corrector.process(x), results: () => findings(corrector) };
    },
  }),
});

function findings({ channels }: IqCorrector) {
  const blind = channels.some(({ image }) => !image);
  const problem = blind ? 'the signal was silent, real or too short to show an imbalance' : undefined;
  const images = channels.map(({ image = { re: 0, im: 0 } }) => image);
  const result = (values: number[]) => ({ value: values.length === 1 ? values[0] : values, problem });
  return {
    image: result(images.map(({ re, im }) => 20 * Math.log10(Math.hypot(re, im)))),
    gain: result(images.map((w) => imbalanceOf(w).gain)),
    phase: result(images.map((w) => imbalanceOf(w).phase)),
    dc_i: result(channels.map(({ dc }) => dc.re)),
    dc_q: result(channels.map(({ dc }) => dc.im)),
  };
}
