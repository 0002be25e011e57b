import { defineBlock } from '../../core/block/block.js';
import { complex } from '../../core/block/ports.js';
import { CarrierRecovery } from '../../core/dsp/digital/carrier-recovery.js';
import { CARRIER_WINDOW } from '../../core/dsp/digital/carrier-trials.js';
import { count, number } from '../../core/values/kinds.js';
import { constellationParam } from './constellation.js';
import { BANDWIDTH_HELP, LOCK_RESULTS, loopResults } from './loops.js';

/** Multiply-adds a symbol: for the loops and the lock, and to apply and adapt a complex tap. */
const OPERATIONS = { loops: 32, tap: 8 };

export const carrierSync = defineBlock({
  type: 'carrier_sync',
  role: 'detector',
  summary: "Lock to each channel's carrier, and give its symbols upright and at unit power.",
  details:
    'It takes one sample a symbol. A search finds the carrier within an eighth of the symbol rate (a quarter for ' +
    'BPSK), and a decision-directed phase-locked loop follows it and reports its `frequency`. The loop widens ' +
    'for drift, and searches again after a step or at a burst. The output may be off ' +
    'by quarter turns (a half turn for BPSK), which only known data can tell.',
  params: {
    constellation: constellationParam('The points.'),
    bandwidth: number(BANDWIDTH_HELP, { above: 0, max: 0.1 }).default(0.004),
    equalizer: count('Symbols on each side whose interference it learns to remove; 0 for none.', {
      min: 0,
      max: 64,
    }).default(8),
  },
  example: { constellation: 'qpsk' },
  inputs: { in: complex },
  outputs: { out: complex },
  plan({ constellation, bandwidth, equalizer: reach }, { in: input }) {
    const options = { constellation, bandwidth, reach };
    const { channels } = input.shape;
    return {
      outputs: { out: input },
      operations: channels * (OPERATIONS.loops + 2 * reach * OPERATIONS.tap),
      state: channels * 2 * (CARRIER_WINDOW + 4 * reach),
      results: { ...LOCK_RESULTS, frequency: 'Hz' },
      create(workspace) {
        const recovery = new CarrierRecovery(options, input.shape, workspace);
        const locks = recovery.loops.map(({ lock }) => lock);
        const hertz = input.rate.toNumber() / (2 * Math.PI);
        return {
          process: (x) => recovery.process(x),
          flush: () => recovery.flush(),
          results: () =>
            loopResults(locks, input.channels, { frequency: recovery.loops.map((loop) => loop.meanFrequency * hertz) }),
        };
      },
    };
  },
});
