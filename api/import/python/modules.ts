// The names that an expression may use besides a file's variables.
import { Term } from '../term.js';
import { BUILTINS, MATH } from './builtins.js';
import { CONSTELLATIONS } from './constellations.js';
import { FIRDES, WINDOW } from './firdes.js';
import { FFT, NUMPY } from './numpy.js';
import { Instance, type Value } from './values.js';

const firdes = new Instance('firdes', { ...FIRDES, WIN_BLACKMAN_hARRIS: WINDOW.WIN_BLACKMAN_hARRIS });
const window = new Instance('window', WINDOW);
const PMT = [
  'intern',
  'string_to_symbol',
  'from_long',
  'from_float',
  'from_double',
  'from_bool',
  'to_pmt',
  'cons',
  'make_dict',
];
const SIZES = { gr_complex: 8, float: 4, int: 4, short: 2, char: 1 };

export const GLOBALS: ReadonlyMap<string, Value> = new Map(
  Object.entries({
    ...BUILTINS,
    math: new Instance('math', MATH),
    cmath: new Instance('cmath', MATH),
    numpy: NUMPY,
    np: NUMPY,
    scipy: NUMPY,
    fftpack: FFT,
    firdes,
    window,
    filter: new Instance('filter', { firdes, window }),
    fft: new Instance('fft', { window }),
    gr: new Instance('gr', {
      firdes,
      ...Object.fromEntries(Object.entries(SIZES).map(([name, size]) => [`sizeof_${name}`, Term.of(size)])),
    }),
    analog: new Instance('analog'),
    blocks: new Instance('blocks'),
    digital: new Instance('digital', CONSTELLATIONS),
    // No block of ours takes a message, and of a tuning request only the frequency matters.
    pmt: new Instance('pmt', Object.fromEntries(PMT.map((name) => [name, () => new Instance('a message')]))),
    uhd: new Instance('uhd', {
      tune_request: ([frequency], { keywords }) => frequency ?? keywords.get('target_freq') ?? null,
    }),
  }),
);
