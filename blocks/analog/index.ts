export { agc } from './agc.js';
export { amDemod, amMod } from './am.js';
export { deemphasis, preemphasis } from './emphasis.js';
export { fmDemod, fmMod } from './fm.js';
export { pll, vco } from './pll.js';
export { squelch } from './squelch.js';
export { ssbDemod, ssbMod } from './ssb.js';
export { stereoDemod, stereoMod } from './stereo.js';
