import { defineBlock } from '../../core/block/block.js';
import { complexOrReal, sameAsInput } from '../../core/block/ports.js';
import { Interpolator } from '../../core/dsp/digital/interpolator.js';
import { RecoveredClock } from '../../core/dsp/digital/recovered-clock.js';
import { HELD_TICKS } from '../../core/dsp/digital/retimer.js';
import { SymbolSampler } from '../../core/dsp/digital/symbol-sampler.js';
import { DETECTOR_COST } from '../../core/dsp/digital/timing-detector.js';
import { TimingLoop } from '../../core/dsp/digital/timing-loop.js';
import { filterOperations } from '../../core/measure/operations.js';
import { LOCK_RESULTS, loopResults, TIMING_BANDWIDTH } from './loops.js';
import { SYMBOL_RATE, symbolGrid, symbolPeriod } from './symbols.js';

/** Good to −70 dB for a roll-off of 0.5 at two samples per symbol. */
const [REACH, BETA] = [10, 7];
/** With fewer samples per symbol, the band edges that carry the timing have folded onto each other. */
const SHORTEST_PERIOD = 1.25;

export const symbolSync = defineBlock({
  type: 'symbol_sync',
  summary: "Find each channel's symbol timing, and give one sample a symbol.",
  details:
    'It takes the output of a matched filter or a discriminator, at any level, offset and carrier phase, and keeps ' +
    'the level. It reports ' +
    "`timing`, the symbols by which the signal is later than the stream's delay says, and `clock_offset`, the share " +
    'by which the symbol rate is higher than stated. A bundle ends with its slowest channel. Its output is on a new clock.',
  params: { symbolRate: SYMBOL_RATE, bandwidth: TIMING_BANDWIDTH },
  inputs: { in: complexOrReal },
  outputs: { out: sameAsInput },
  plan({ symbolRate, bandwidth }, { in: input }) {
    const period = symbolPeriod(input, symbolRate, SHORTEST_PERIOD).toNumber();
    const { first, out } = symbolGrid(input, symbolRate);
    const grid = { first: first.toNumber(), period };
    const { channels } = input.shape;
    return {
      outputs: { out },
      symbolRate,
      newClock: true,
      operations: (channels * 2 * (filterOperations(2 * REACH, 2) + DETECTOR_COST.operations)) / period,
      state: channels * (4 * REACH + 2 * HELD_TICKS + DETECTOR_COST.state),
      results: { ...LOCK_RESULTS, timing: '', clock_offset: '' },
      create(workspace) {
        const interpolator = new Interpolator(REACH, BETA, workspace);
        const scratch = workspace.floats(2 * HELD_TICKS);
        const clocks = input.channels.map(
          () => new RecoveredClock(grid, new TimingLoop(bandwidth), interpolator, scratch),
        );
        const locks = clocks.map(({ lock }) => lock);
        const sampler = new SymbolSampler(clocks, REACH, input.shape, workspace);
        return {
          process: (x) => sampler.process(x),
          moveTag: (tag) => tag,
          flush: () => sampler.flush(),
          results: () =>
            loopResults(locks, input.channels, {
              timing: clocks.map(({ timing }) => timing),
              clock_offset: clocks.map(({ loop }) => 1 / (1 + loop.drift) - 1),
            }),
        };
      },
    };
  },
});
