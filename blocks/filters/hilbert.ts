import { defineBlock } from '../../core/block/block.js';
import { complex, real } from '../../core/block/ports.js';
import { hilbertTaps } from '../../core/design/windowed.js';
import { windowOf } from '../../core/design/windows.js';
import { LIMITS } from '../../core/limits.js';
import { count } from '../../core/values/kinds.js';
import { gain } from '../math/gain.js';
import { fir } from './fir.js';
import { mixer } from './mixer.js';
import { requireOdd, WINDOW } from './windowed-designs.js';

export const hilbert = defineBlock({
  type: 'hilbert',
  summary: 'Turn a real signal into its analytic signal, at the same rate.',
  details: 'I is the input, (L − 1)/2 samples late, and Q its Hilbert transform: cos(2πft) becomes exp(j2πft).',
  params: { length: count('L, an odd number of taps.', { min: 3, max: LIMITS.taps }).default(65), ...WINDOW },
  inputs: { in: real },
  outputs: { out: complex },
  plan({ length, window, beta }, { in: input }) {
    requireOdd(length, 'delay I by whole samples');
    const centre = (length - 1) / 2;
    // Moved down by fs/4, the taps δ + jh are those of a real half-band filter.
    const taps = hilbertTaps(windowOf(window, length, beta)).map((h, n) =>
      n === centre ? 1 : h * Math.sin((Math.PI * (n - centre)) / 2),
    );
    return {
      chain: {
        down: mixer.with({ frequency: input.rate.over(4) }),
        filter: fir.with({ taps }),
        up: mixer.with({ frequency: input.rate.over(-4) }),
        turn: gain.with({ phase: (-Math.PI / 2) * (centre % 4) }),
      },
    };
  },
});
