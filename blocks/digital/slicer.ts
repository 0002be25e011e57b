import { defineBlock } from '../../core/block/block.js';
import { channelwise } from '../../core/block/channelwise.js';
import { bits, complexOrReal } from '../../core/block/ports.js';
import { LEVEL_HOP, LEVEL_WINDOW, LevelSlicer } from '../../core/dsp/digital/level-slicer.js';
import { LookAhead, type LookAheadOptions } from '../../core/dsp/digital/look-ahead.js';
import { slice } from '../../core/dsp/digital/mapping.js';
import { PhasebankError } from '../../core/errors.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { count, number } from '../../core/values/kinds.js';
import { constellationParam } from './constellation.js';

export const slicer = defineBlock({
  type: 'slicer',
  role: 'detector',
  summary: 'Turn each symbol into the bits of the nearest point or level.',
  details:
    'It takes one sample a symbol. Complex symbols must be at unit power, and it then undoes `mapper`. Of real ' +
    'symbols it finds and follows the offset and the size, and their Gray code counts up from the lowest level.',
  params: {
    constellation: constellationParam('The points.').optional(),
    levels: count('For real symbols: 2 or 4 levels. Left out, 2.', { min: 2, max: 4 }).optional(),
    bandwidth: number('For real symbols: the noise bandwidth of the loop on their offset, over the symbol rate.', {
      min: 0,
      max: 0.1,
    }).default(0.01),
  },
  example: { constellation: 'bpsk' },
  inputs: { in: complexOrReal },
  outputs: { out: bits },
  plan({ constellation, levels, bandwidth }, { in: input }) {
    if (input.type === 'real') {
      if (constellation === undefined || constellation.bitsPerSymbol === 1)
        return levelPlan(input, levels ?? 2, bandwidth);
      throw new PhasebankError('real symbols have no constellation', {
        parameter: 'constellation',
        hint: 'Give "levels" in its place.',
      });
    }
    if (constellation === undefined || levels !== undefined) {
      throw new PhasebankError('complex symbols need a "constellation", and have no "levels"', {
        parameter: levels === undefined ? 'constellation' : 'levels',
        hint: 'To decide between levels, put "real_part", "magnitude" or "fm_demod" before it.',
      });
    }
    return channelwise({
      output: input.resampledBy(constellation.bitsPerSymbol).with({ type: 'bits' }),
      process: (y, [x]) => slice(constellation, x, y),
    });
  },
});

function levelPlan(input: StreamSpec, levels: number, bandwidth: number) {
  const ratio = Math.log2(levels);
  if (!Number.isInteger(ratio)) throw new PhasebankError(`takes 2 or 4 levels, not ${levels}`, { parameter: 'levels' });
  return {
    outputs: { out: input.resampledBy(ratio).with({ type: 'bits' }) },
    state: input.channels.length * LEVEL_WINDOW,
    create(workspace: Workspace) {
      const slicers = input.channels.map(() => new LevelSlicer(levels, 4 * bandwidth));
      const work: LookAheadOptions['work'] = (c, x, known, y) => slicers[c].process(x.subarray(0, known), y);
      return new LookAhead({ window: LEVEL_WINDOW, hop: LEVEL_HOP, margin: 0, ratio, work }, input.shape, workspace);
    },
  };
}
