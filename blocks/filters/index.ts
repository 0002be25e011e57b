export { fir } from './fir.js';
export { mixer } from './mixer.js';
export { resampler } from './resampler.js';
