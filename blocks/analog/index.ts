export { fmDemod, fmMod } from './fm.js';
export { ssbDemod, ssbMod } from './ssb.js';
