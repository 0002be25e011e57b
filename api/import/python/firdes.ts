// GNU Radio's `firdes` and `window`, by our own designs. Taps remember their design, so that it can be written in their place.
import { rootRaisedCosine } from '../../../core/design/rrc.js';
import { finished } from '../../../core/design/verified.js';
import {
  gaussianTaps,
  hilbertTaps,
  type Response,
  referenceOf,
  windowedFilter,
} from '../../../core/design/windowed.js';
import { type WindowName, windowOf } from '../../../core/design/windows.js';
import { PhasebankError } from '../../../core/errors.js';
import { Term } from '../term.js';
import {
  type Call,
  type Callable,
  Complex,
  floats,
  Instance,
  kindOf,
  numberOf,
  Sequence,
  termOf,
  type Value,
  withKeywords,
} from './values.js';

/** One of our designs, times a gain. */
export interface FilterDesign {
  readonly gain: Term;
  /** The rate that its frequencies were stated for. */
  readonly rate: Term;
  /** Our `taps`, with each frequency passed through `scaled`. */
  params(scaled: (frequency: Term) => Term): Readonly<Record<string, string | number | Term | Term[] | undefined>>;
}

/** In the order of GNU Radio's enum, with the attenuation in dB from which it takes a filter's length. */
const WINDOWS: readonly (readonly [string, WindowName, number])[] = [
  ['WIN_HAMMING', 'hamming', 53],
  ['WIN_HANN', 'hann', 44],
  ['WIN_BLACKMAN', 'blackman', 74],
  ['WIN_RECTANGULAR', 'rectangular', 21],
  ['WIN_KAISER', 'kaiser', 0],
  ['WIN_BLACKMAN_HARRIS', 'blackman_harris', 92],
  ['WIN_BARTLETT', 'bartlett', 27],
  ['WIN_FLATTOP', 'flat_top', 93],
  ['WIN_NUTTALL', 'nuttall', 114],
];
const BETA = Term.of(6.76);

export function windowNamed(value: Value = Term.of(0)): { name: WindowName; attenuation: number } {
  const id = value instanceof Instance ? value.kind.toUpperCase().replace('HANNING', 'HANN') : undefined;
  const found = id ? WINDOWS.find(([name]) => name === id) : WINDOWS[numberOf(value)];
  if (!found) throw new PhasebankError(`the window ${id ?? kindOf(value)} is not known`);
  return { name: found[1], attenuation: found[2] };
}

/** GNU Radio's flat-top window is another sum of cosines than ours. */
function windowShape(name: WindowName, length: number, beta: number): Float64Array {
  if (name !== 'flat_top' || length === 1) return windowOf(name, length, beta);
  const at = (angle: number) => [1, -1.93, 1.29, -0.388, 0.028].reduce((sum, a, k) => sum + a * Math.cos(k * angle), 0);
  return Float64Array.from({ length }, (_, n) => at((2 * Math.PI * n) / (length - 1)) / 4.63867);
}

function oddLength(length: number, { budget }: Call): number {
  if (!(length >= 0)) throw new PhasebankError('a filter needs a rate and a width above 0');
  budget.spend(length);
  return Math.trunc(length) | 1;
}

function designed(taps: Float64Array, design: FilterDesign): Sequence {
  return floats(
    taps.map((tap) => tap * design.gain.value),
    'list',
    { design },
  );
}

/** The form whose name ends in `_2` takes an attenuation, in place of the window's own. */
function sinc(response: Response, statesAttenuation: boolean, isComplex = false): Callable {
  const edges = response.startsWith('band') ? 'low_cutoff_freq high_cutoff_freq' : 'cutoff_freq';
  const names = `gain sampling_freq ${edges} transition_width${statesAttenuation ? ' attenuation_dB' : ''} window param`;
  return withKeywords(names, (args, call) => {
    const [gain, rate, ...cutoff] = args.slice(0, -2).map(termOf);
    const stated = statesAttenuation ? cutoff.pop() : undefined;
    const width = termOf(cutoff.pop());
    const window = windowNamed(args.at(-2));
    const beta = window.name === 'kaiser' ? termOf(args.at(-1) ?? call.keywords.get('beta') ?? BETA) : undefined;
    const attenuation = stated?.value ?? (beta ? beta.value / 0.1102 + 8.7 : window.attenuation);
    const length = oddLength((attenuation * rate.value) / (22 * width.value), call);
    const cycles = cutoff.map(({ value }) => value / rate.value);
    if (!cycles.every((edge) => edge <= 0.5 && edge > (isComplex ? -0.5001 : 0)) || cycles[0] > cycles[1]) {
      throw new PhasebankError('cut-off frequencies must rise, and lie between 0 and half the sample rate');
    }
    const shape = windowShape(window.name, length, beta?.value ?? 0);
    if (isComplex) return shifted(shape, cycles, gain.value);
    const taps = finished(windowedFilter(response, cycles, shape), undefined, referenceOf(response, cycles));
    if (window.name === 'flat_top' || cycles.includes(0.5) || cycles[0] === cycles[1])
      return floats(taps.map((tap) => tap * gain.value));
    const params: FilterDesign['params'] = (scaled) => ({
      design: 'windowed',
      response: response === 'lowpass' ? undefined : response,
      cutoff: cutoff.length > 1 ? cutoff.map(scaled) : scaled(cutoff[0]),
      // A width that is a part of the rate gives one length at any rate.
      length: Term.from(length, width.variables.some((name) => rate.variables.includes(name)) ? [] : [width], true),
      window: window.name === 'hamming' ? undefined : window.name,
      beta,
    });
    return designed(taps, { gain, rate, params });
  });
}

/** A low-pass filter, moved to the middle of the band. */
function shifted(window: Float64Array, [low, high]: readonly number[], gain: number): Sequence {
  const taps = finished(windowedFilter('lowpass', [(high - low) / 2], window));
  return new Sequence(
    Array.from(taps, (tap, n) => {
      const phase = Math.PI * (low + high) * (n - (taps.length - 1) / 2);
      return new Complex(gain * tap * Math.cos(phase), gain * tap * Math.sin(phase));
    }),
  );
}

const sincs = (name: string, response: Response, isComplex?: boolean) => ({
  [name]: sinc(response, false, isComplex),
  [`${name}_2`]: sinc(response, true, isComplex),
});

function windowValues(
  name: WindowName,
  length: Value | undefined,
  beta: Value | undefined,
  { budget }: Call,
): Sequence {
  budget.spend(numberOf(length));
  return floats(windowShape(name, Math.max(1, Math.trunc(numberOf(length))), numberOf(beta ?? BETA)));
}

const build = withKeywords('type ntaps param', ([type, length, beta], call) =>
  windowValues(windowNamed(type).name, length, beta, call),
);

export const FIRDES: Readonly<Record<string, Callable>> = {
  ...sincs('low_pass', 'lowpass'),
  ...sincs('high_pass', 'highpass'),
  ...sincs('band_pass', 'bandpass'),
  ...sincs('band_reject', 'bandstop'),
  ...sincs('complex_band_pass', 'bandpass', true),
  root_raised_cosine: withKeywords('gain sampling_freq symbol_rate alpha ntaps', (args, call) => {
    const [gain, rate, symbolRate, rolloff, count] = args.map(termOf);
    const length = oddLength(count.value, call);
    const taps = rootRaisedCosine(length, rate.value / symbolRate.value, rolloff.value);
    return designed(taps, {
      gain,
      rate,
      params: (scaled) => ({ design: 'rrc', symbolRate: scaled(symbolRate), rolloff, length }),
    });
  }),
  gaussian: withKeywords('gain spb bt ntaps', (args, call) => {
    const [gain, samplesPerSymbol, bt, length] = args.map(numberOf);
    call.budget.spend(length);
    // Its peak is at tap length/2 − 1, so it is every other tap of a pulse at twice the rate.
    const taps = gaussianTaps(2 * Math.max(0, Math.trunc(length)) + 3, bt / samplesPerSymbol / 2);
    const kept = Array.from({ length }, (_, n) => taps[2 * n + 3]);
    const sum = kept.reduce((a, b) => a + b, 0);
    return floats(kept.map((tap) => (tap * gain) / sum));
  }),
  hilbert: withKeywords('ntaps windowtype param', ([length, type = Term.of(3), beta], call) =>
    floats(hilbertTaps(windowOf(windowNamed(type).name, oddLength(numberOf(length), call), numberOf(beta ?? BETA)))),
  ),
  window: build,
};

const shape =
  (name: WindowName): Callable =>
  ([length, beta], call) =>
    windowValues(name, length, beta, call);

export const WINDOW: Readonly<Record<string, Value>> = {
  ...Object.fromEntries(WINDOWS.map(([, name]) => [name, shape(name)])),
  blackmanharris: shape('blackman_harris'),
  hanning: shape('hann'),
  flattop: shape('flat_top'),

  WIN_BLACKMAN_hARRIS: new Instance('WIN_BLACKMAN_HARRIS'),
  build,
};
