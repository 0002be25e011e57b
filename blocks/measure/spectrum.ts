import { defineBlock } from '../../core/block/block.js';
import { complexOrReal } from '../../core/block/ports.js';
import { toDecibels } from '../../core/measure/levels.js';
import { Welch } from '../../core/measure/welch.js';
import { FEWEST_FOR_SPECTRUM, meterPlan, requireRoom, SIZE, SKIP, transientOf } from './meter.js';

export const spectrum = defineBlock({
  type: 'spectrum',
  summary: "Measure the spectrum of each channel, by Welch's method.",
  details:
    "Results: `frequencies` (Hz from the channel's centre, ascending), `levels` (dB at each frequency, one channel " +
    'after another), and by channel `peak` (dB) and `peak_frequency`. A tone of amplitude 1 reads 0 dB. ' +
    'The window is Kaiser with β = 20, and segments overlap by three quarters.',
  params: { size: SIZE, skip: SKIP },
  inputs: { in: complexOrReal },
  outputs: {},
  plan({ size, skip }, { in: input }) {
    requireRoom(input, size, 'size');
    const results = { frequencies: 'Hz', levels: 'dB', peak: 'dB', peak_frequency: 'Hz' };
    return meterPlan({ input, results, skip: [skip ?? transientOf(input)], fewest: FEWEST_FOR_SPECTRUM }, () => {
      const welch = new Welch(input.shape, size);
      return {
        add: (x) => welch.add(x),
        figures() {
          const spectra = welch.spectra();
          const spacing = input.rate.toNumber() / spectra[0].size;
          const peaks = spectra.map((one) => one.peak());
          return {
            frequencies: spectra[0].bins.map((bin) => bin * spacing),
            levels: spectra.flatMap((one) => one.bins.map((bin) => toDecibels(one.level(bin)))),
            peak: peaks.map(({ bin, power }, c) => toDecibels(spectra[c].level(bin, power))),
            peak_frequency: peaks.map(({ bin, power }) => (power > 0 ? bin * spacing : Number.NaN)),
          };
        },
      };
    });
  },
});
