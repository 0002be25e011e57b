import { defineBlock } from '../../core/block/block.js';
import { realWhen } from '../../core/block/ports.js';
import { Sweep } from '../../core/dsp/sources/sweep.js';
import { PhasebankError } from '../../core/errors.js';
import { Rational } from '../../core/stream/rational.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { hertz, number, seconds } from '../../core/values/kinds.js';
import { requireInBand } from '../checks.js';
import { samplesIn } from '../params.js';
import { generated, SIGNAL_PARAMS } from './generator.js';

export const sweepSource = defineBlock({
  type: 'sweep_source',
  summary: 'A tone whose frequency moves at a steady rate: linear FM.',
  details:
    'x[n] = amplitude·exp(j2π(from·n + (to − from)·n²/2N)/fs) for a sweep of N samples, or its real part. ' +
    'It then starts again, with no jump in phase.',
  params: {
    from: hertz('The first frequency, from the centre.'),
    to: hertz('The frequency that it reaches after one sweep.'),
    duration: seconds('The time of one sweep. Left out, it takes all the `samples`.', { above: 0 }).optional(),
    amplitude: number('The peak value.').default(1),
    ...SIGNAL_PARAMS,
  },
  example: { from: '1 kHz', to: '20 kHz', duration: '1 s' },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ from, to, duration, amplitude, sampleRate: rate, centerFrequency, samples, real }) {
    requireInBand('from', from, rate);
    requireInBand('to', to, rate);
    const length = duration ? samplesIn('duration', duration, rate) : samples;
    if (length === undefined) {
      throw new PhasebankError('needs "duration" or "samples"', { hint: 'Either says how long one sweep takes.' });
    }
    const options = { from: from.over(rate), to: to.over(rate), period: Math.max(1, length), amplitude, position: 0 };
    const type = real ? 'real' : 'complex';
    const out = new StreamSpec({ type, rate, frequency: centerFrequency, endless: samples === undefined });
    return {
      outputs: { out },
      length: samples,
      sweep: { from, to, duration: duration ?? Rational.of(length, rate) },
      create(workspace) {
        const sweep = new Sweep(options, out.shape, workspace);
        return generated(samples, (count) => sweep.next(count));
      },
    };
  },
});
