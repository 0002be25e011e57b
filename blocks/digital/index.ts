export { carrierSync } from './carrier-sync.js';
export { commutatorSync } from './commutator-sync.js';
export { mapper } from './mapper.js';
export { matchedFilter } from './matched-filter.js';
export { pulseShaper } from './pulse-shaper.js';
export { slicer } from './slicer.js';
export { symbolSampler } from './symbol-sampler.js';
export { symbolSync } from './symbol-sync.js';
