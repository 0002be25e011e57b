import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { Interpolator } from '../../core/dsp/digital/interpolator.js';
import { FixedClock } from '../../core/dsp/digital/symbol-clock.js';
import { SymbolSampler } from '../../core/dsp/digital/symbol-sampler.js';
import { filterOperations } from '../../core/measure/operations.js';
import { flag } from '../../core/values/kinds.js';
import { fir } from '../filters/fir.js';
import { SYMBOL_RATE, symbolGrid, symbolPeriod } from './symbols.js';

/** Good to −100 dB up to 0.42 of the sample rate. */
const [REACH, BETA] = [24, 11];

export const symbolSampler = defineBlock({
  type: 'symbol_sampler',
  summary: "Take one sample a symbol, at the instants that the stream's delay gives.",
  details:
    'For links whose two ends share a clock: symbol k is taken at k / symbol_rate + delay, by interpolation if that ' +
    'lies between samples. The output is late by whole symbols. Interpolation reads 24 samples ahead, so without ' +
    '`flush` the symbols nearer than that to the end are not given.',
  params: {
    symbolRate: SYMBOL_RATE,
    flush: flag('At the end, interpolate the last symbols too, as if zeros followed.').default(false),
  },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ symbolRate, flush }, { in: input }) {
    const period = symbolPeriod(input, symbolRate, 1);
    const { first, out } = symbolGrid(input, symbolRate);
    if (period.isInteger && first.isInteger) {
      return { chain: { pick: fir.with({ taps: [1], decimation: period, offset: first }) } };
    }
    const grid = { first: first.toNumber(), period: period.toNumber() };
    const { channels } = input.shape;
    return {
      outputs: { out },
      symbolRate,
      operations: (channels * filterOperations(2 * REACH, 2)) / grid.period,
      state: channels * 4 * REACH,
      note: 'interpolates between samples',
      create(workspace) {
        const interpolator = new Interpolator(REACH, BETA, workspace);
        const clocks = input.channels.map(() => new FixedClock(grid, interpolator));
        const sampler = new SymbolSampler(clocks, REACH, input.shape, workspace);
        return flush ? sampler : { process: (x) => sampler.process(x) };
      },
    };
  },
});
