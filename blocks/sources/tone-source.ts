import { Tones } from '../../core/dsp/tones.js';
import { defineBlock } from '../../core/graph/block.js';
import { realWhen } from '../../core/graph/ports.js';
import { LIMITS } from '../../core/limits.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { angle, hertz, number } from '../../core/values/kinds.js';
import { oneForEach, requireInBand } from '../checks.js';
import { generated, SIGNAL_PARAMS } from './generator.js';

/** Tones are made side by side and then added, this many samples over all of them at a time. */
const SAMPLES_AT_ONCE = 262_144;

export const toneSource = defineBlock({
  type: 'tone_source',
  summary: 'A tone, or the sum of several.',
  details: 'x[n] = Σ amplitude·exp(j(2π·frequency·n/fs + phase)), or its real part.',
  params: {
    frequency: hertz("Each tone's distance from the centre.").list(LIMITS.paths),
    amplitude: number('For all tones, or for each.').orList(LIMITS.paths).default(1),
    phase: angle('At the first sample, for all tones or for each.').orList(LIMITS.paths).default(0),
    ...SIGNAL_PARAMS,
  },
  inputs: {},
  outputs: { out: realWhen('real', true) },
  plan({ frequency, amplitude, phase, sampleRate: rate, centerFrequency, samples, real }) {
    const amplitudes = oneForEach('amplitude', amplitude, frequency.length, 'tone');
    const phases = oneForEach('phase', phase, frequency.length, 'tone');
    const tones = frequency.map((f, i) => {
      requireInBand('frequency', f, rate);
      return { cycles: f.over(rate), amplitude: amplitudes[i], phase: phases[i] };
    });
    const type = real ? 'real' : 'complex';
    return {
      outputs: { out: new StreamSpec({ type, rate, frequency: centerFrequency, endless: samples === undefined }) },
      length: samples,
      create(workspace) {
        const oscillator = new Tones(tones, real, workspace);
        return generated(samples, (length) => oscillator.next(length), Math.ceil(SAMPLES_AT_ONCE / tones.length));
      },
    };
  },
});
