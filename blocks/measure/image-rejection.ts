import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { highest, toDecibels } from '../../core/measure/levels.js';
import { imageOf, isClearOfMirror, toneBin } from '../../core/measure/purity.js';
import { Welch } from '../../core/measure/welch.js';
import { cyclesOf, FREQUENCY } from './frequency.js';
import { FEWEST_FOR_SPECTRUM, meterPlan, requireRoom, SIZE, SKIP, transientOf } from './meter.js';

export const imageRejection = defineBlock({
  type: 'image_rejection',
  summary: "Measure a tone's mirror image on each channel.",
  details:
    'Results, in dB: `image` (the power at −f over that at f, by channel) and `worst`. ' +
    'For a ghost in the mirror channel of a bank, use `leakage`.',
  params: { frequency: FREQUENCY, size: SIZE, skip: SKIP },
  inputs: { in: complex },
  outputs: {},
  plan({ frequency, size, skip }, { in: input }, { from }) {
    requireRoom(input, size, 'size');
    const given = cyclesOf(frequency, input, from[0]);
    const results = { image: 'dB', worst: 'dB' };
    const unless = 'there is no tone, or at this size it is too near its image';
    return meterPlan(
      { input, results, skip: [skip ?? transientOf(input)], fewest: FEWEST_FOR_SPECTRUM, unless },
      () => {
        const welch = new Welch(input.shape, size);
        return {
          add: (x) => welch.add(x),
          figures() {
            const image = welch.spectra().map((spectrum, c) => {
              const bin = toneBin(spectrum, given?.[c]);
              return isClearOfMirror(spectrum, bin) ? toDecibels(imageOf(spectrum, bin)) : Number.NaN;
            });
            return { image, worst: highest(image) };
          },
        };
      },
    );
  },
});
