import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { highest, lowest, toDecibels } from '../../core/measure/levels.js';
import { purityOf, toneBin } from '../../core/measure/purity.js';
import { LOBE_BINS, Welch } from '../../core/measure/welch.js';
import { cyclesOf, FREQUENCY } from './frequency.js';
import { FEWEST_FOR_SPECTRUM, meterPlan, requireRoom, SIZE, SKIP, transientOf } from './meter.js';

const UNMEASURED = { sinad: Number.NaN, sfdr: Number.NaN, distortion: Number.NaN };

export const sinad = defineBlock({
  type: 'sinad',
  summary: 'Measure the noise, spurs and distortion beside a tone on each channel.',
  details:
    'Results by channel, in dB: `sinad` (the tone over all else), `sfdr` (the tone over the strongest spur) and ' +
    '`distortion` (harmonics 2 to 10, aliases included, over the tone); `frequency`; and over all channels `worst`, ' +
    '`worst_sfdr` and `worst_distortion`. The offset of a real signal is not counted.',
  params: { frequency: FREQUENCY, size: SIZE, skip: SKIP },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ frequency, size, skip }, { in: input }, { from }) {
    requireRoom(input, size, 'size');
    const given = cyclesOf(frequency, input, from[0]);
    const results = {
      sinad: 'dB',
      sfdr: 'dB',
      distortion: 'dB',
      ...(!given && { frequency: 'Hz' }),
      worst: 'dB',
      worst_sfdr: 'dB',
      worst_distortion: 'dB',
    };
    const unless = 'there is no tone, or at this size it is too near 0 Hz or its own harmonics';
    return meterPlan(
      { input, results, skip: [skip ?? transientOf(input)], fewest: FEWEST_FOR_SPECTRUM, unless },
      () => {
        const welch = new Welch(input.shape, size);
        return {
          add: (x) => welch.add(x),
          figures(powers) {
            const tones = welch.spectra().map((spectrum, c) => {
              const bin = toneBin(spectrum, given?.[c]);
              const usable = powers[c] > 0 && !(spectrum.real && bin < 2 * LOBE_BINS);
              if (!usable) return { ...UNMEASURED, cycles: Number.NaN };
              return { ...purityOf(spectrum, bin), cycles: bin / spectrum.size };
            });
            const levels = (name: keyof typeof UNMEASURED) => tones.map((one) => toDecibels(one[name]));
            const [sinad, sfdr, distortion] = [levels('sinad'), levels('sfdr'), levels('distortion')];
            return {
              sinad,
              sfdr,
              distortion,
              frequency: tones.map(({ cycles }) => cycles * input.rate.toNumber()),
              worst: lowest(sinad),
              worst_sfdr: lowest(sfdr),
              worst_distortion: highest(distortion),
            };
          },
        };
      },
    );
  },
});
