// Designs that are a formula under a window, and meet no stated mask.

import { lowpassBands } from '../../core/design/specification.js';
import { finished } from '../../core/design/verified.js';
import { gaussianTaps, RESPONSES, type Response, referenceOf, windowedFilter } from '../../core/design/windowed.js';
import { WINDOW_NAMES, windowOf } from '../../core/design/windows.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { choice, count, hertz, number, rate } from '../../core/values/kinds.js';
import { formatCount, formatHertz } from '../../core/values/words.js';
import { BETA } from '../bundles/window.js';
import type { Design } from './designs.js';
import { TAP_ROUNDING } from './tap-rounding.js';

export const RESPONSE = choice('What it passes.', RESPONSES).default('lowpass');
export const WINDOW = { window: choice('The window.', WINDOW_NAMES).default('hamming'), beta: BETA };

/** The cut-off frequencies in cycles per sample. */
export function edgesOf(response: Response, cutoff: readonly Rational[], sampleRate: Rational): number[] {
  const edges = cutoff.map((edge) => edge.over(sampleRate).toNumber());
  const isBand = response.startsWith('band');
  if (edges.length !== (isBand ? 2 : 1) || edges[0] >= edges[1]) {
    const wanted = isBand ? 'two cut-off frequencies, the lower first' : 'one cut-off frequency';
    throw new PhasebankError(`a ${response} filter needs ${wanted}`, { parameter: 'cutoff' });
  }
  if (edges.every((edge) => edge < 0.5)) return edges;
  throw new PhasebankError(`the cut-off must be under ${formatHertz(sampleRate.over(2))}, half the sample rate`, {
    parameter: 'cutoff',
  });
}

export function requireOdd(length: number, reason: string): void {
  if (length % 2 === 1) return;
  throw new PhasebankError(`${length} taps, an even number, cannot ${reason}`, {
    parameter: 'length',
    hint: `Try ${length + 1}.`,
  });
}

const WINDOWED = {
  response: RESPONSE,
  cutoff: hertz('Where the gain is a half; both edges for a band.', { above: 0 }).list(2),
  length: count('The number of taps.', { max: LIMITS.taps }),
  ...WINDOW,
  ...TAP_ROUNDING,
};

export const windowed: Design<typeof WINDOWED> = {
  summary: 'A sinc of a given length under a window: low-pass, high-pass, band-pass or band-stop.',
  params: WINDOWED,
  design({ response, cutoff, length, window, beta, ...rounding }, sampleRate) {
    const edges = edgesOf(response, cutoff, sampleRate);
    if (response === 'highpass' || response === 'bandstop') requireOdd(length, 'pass half the sample rate');
    // It is measured from three bins each side of an edge, or as far as there is room.
    const bounds = [0, ...edges, 0.5];
    const margin = Math.min(3 / length, ...bounds.slice(1).map((bound, i) => (bound - bounds[i]) / 3));
    const [pass, stop] = lowpassBands({ passband: 0, stopband: 0.5 });
    const kinds = response === 'lowpass' || response === 'bandstop' ? [pass, stop, pass] : [stop, pass, stop];
    return {
      taps: finished(
        windowedFilter(response, edges, windowOf(window, length, beta)),
        rounding,
        referenceOf(response, edges),
      ),
      method: 'windowed',
      bands: bounds
        .slice(1)
        .map((to, i) => ({ ...kinds[i], from: i === 0 ? 0 : bounds[i] + margin, to: to === 0.5 ? to : to - margin })),
    };
  },
};

const GAUSSIAN = {
  symbolRate: rate('Symbols per second.'),
  bt: number('The 3 dB bandwidth over the symbol rate.', { above: 0 }),
  length: count('The number of taps. Left out, four symbols.', { max: LIMITS.taps }).optional(),
  ...TAP_ROUNDING,
};

export const gaussian: Design<typeof GAUSSIAN> = {
  summary: 'A Gaussian pulse, as in GFSK and GMSK.',
  params: GAUSSIAN,
  design({ symbolRate, bt, length, ...rounding }, sampleRate) {
    const samplesPerSymbol = sampleRate.over(symbolRate).toNumber();
    const taps = length ?? 2 * Math.ceil(2 * samplesPerSymbol) + 1;
    if (taps > LIMITS.taps)
      throw new PhasebankError(`four symbols are past the limit of ${formatCount(LIMITS.taps)} taps`);
    const bandwidth = bt / samplesPerSymbol;
    return {
      taps: finished(gaussianTaps(taps, bandwidth), rounding),
      method: 'gaussian',
      bands: lowpassBands({ passband: Math.min(0.5, bandwidth), stopband: 4 * bandwidth }).filter(
        ({ from }) => from <= 0.5,
      ),
    };
  },
};
