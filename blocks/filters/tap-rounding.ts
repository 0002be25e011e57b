import { choice, count } from '../../core/values/kinds.js';

export const TAP_ROUNDING = {
  bits: count('Round the taps to signed words of this many bits.', { min: 2, max: 32 }).optional(),
  scaling: choice(
    'With `bits`: `peak`, the default, puts the largest tap at full scale; `binary` gives words over a power of two.',
    ['peak', 'binary'],
  ).optional(),
};
