export { add } from './add.js';
export { addConstant } from './add-constant.js';
export { divide, multiply, subtract } from './arithmetic.js';
export { integrate, movingAverage, rms } from './averages.js';
export { angle, conjugate, imaginaryPart, magnitude, makeComplex } from './complex-parts.js';
export { gain } from './gain.js';
export { clip, decibels, round, threshold } from './levels.js';
export { realPart } from './real-part.js';
