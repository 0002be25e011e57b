import { PhasebankError } from '../../../core/errors.js';
import type { Row } from '../row.js';
import { filtered, tapsOf } from '../taps.js';

export const EXAMPLES: readonly Row[] = [
  {
    ids: ['analog_sig_source_x', 'gr_sig_source_x'],
    becomes: '`tone_source`',
    convert(block) {
      if (block.constant('waveform') !== 'GR_COS_WAVE') throw new PhasebankError('only a cosine is known');
      return block.add('tone_source', {
        frequency: block.number('freq'),
        amplitude: block.number('amp'),
        phase: block.number('phase', '0'),
        sampleRate: block.number('samp_rate'),
        real: block.option('type') !== 'complex',
      });
    },
  },
  {
    ids: ['blocks_head', 'gr_head'],
    becomes: '`head`',
    convert: (block) => block.input.pipe('head', { samples: block.whole('num_items') }),
  },
  {
    ids: ['blocks_multiply_const_vxx', 'blocks_multiply_const_xx', 'gr_multiply_const_vxx'],
    becomes: '`gain`',
    convert: (block) => block.input.pipe('gain', { gain: block.number('const') }),
  },
  {
    ids: ['low_pass_filter'],
    becomes: '`fir`',
    convert(block) {
      const interpolation = block.option('type').startsWith('interp') ? block.whole('interp') : undefined;
      block.statedRate('samp_rate', block.input.rate.times(interpolation ?? 1));
      const taps = tapsOf(block.python('firdes.low_pass(gain, samp_rate, cutoff_freq, width, win, beta)'));
      return filtered(block.input, taps, interpolation ? { interpolation } : { decimation: block.whole('decim') });
    },
  },
];
