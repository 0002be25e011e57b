import { expect, test } from 'vitest';
import { complexToReal, fir, noiseSource, nullSink, realToComplex, run } from '../../../index.js';

const filter = (taps) => fir({ taps });

test.each([
  ['a deep, narrow window', filter({ design: 'kaiser', passband: 10, stopband: 20, attenuation: 250 }), false],
  ['an analyser that crosses near 0 dB', filter({ design: 'analyser', spacing: 16, crossover: -0.01 }), false],
  ['a very narrow analyser', filter({ design: 'analyser', spacing: 2, crossover: -3 }), false],
  ['complex to real with no room', complexToReal({ bandwidth: 999_995 }), false],
  ['real to complex with no room', realToComplex({ bandwidth: 499_997 }), true],
])('%s is refused from an estimate', async (_name, block, real) => {
  const sink = noiseSource({ sampleRate: 1e6, samples: 10, real }).pipe(block, nullSink());
  await expect(async () => run(sink)).rejects.toThrow(/about [\d,]+ taps would take too long to design/);
});
