export { bandpass } from './bandpass.js';
export { fir } from './fir.js';
export { mixer } from './mixer.js';
export { complexToReal, realToComplex } from './quarter-rate.js';
export { recursiveFilter } from './recursive-filter.js';
export { resampler } from './resampler.js';
