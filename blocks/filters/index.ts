export { bandpass } from './bandpass.js';
export { dcBlocker } from './dc-blocker.js';
export { fir } from './fir.js';
export { hilbert } from './hilbert.js';
export { iir } from './iir.js';
export { mixer } from './mixer.js';
export { complexToReal, realToComplex } from './quarter-rate.js';
export { recursiveFilter } from './recursive-filter.js';
export { resampler } from './resampler.js';
