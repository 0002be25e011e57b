import { planExperiment, runExperiment } from '../../../api/run/experiment.js';
import { Setup } from '../../../api/run/setup.js';
import { builtIn } from '../../../blocks/index.js';
import { parseFlowgraph } from '../../../core/flowgraph/load.js';
import { fromSamples, run } from '../../../index.js';

export function planText(text, path = 'test.yaml') {
  const setup = new Setup({ catalogue: builtIn, warn() {} });
  return planExperiment(setup, parseFlowgraph(text, { catalogue: builtIn, path }));
}

export const runText = (text, options = {}) => runExperiment(planText(text), options);

/** A complex signal from [amplitude, cycles per sample, phase] of each tone. */
export const tones = (length, ...parts) =>
  Float32Array.from({ length: 2 * length }, (_, i) => {
    const wave = i % 2 ? Math.sin : Math.cos;
    return parts.reduce((sum, [size, f, phase = 0]) => sum + size * wave(2 * Math.PI * f * (i >> 1) + phase), 0);
  });

export const realPart = (x) => x.filter((_, i) => i % 2 === 0);

export const stream = (x, type = 'complex') => fromSamples(x, { sampleRate: 1000, type });

/** A sink's results by name. */
export async function resultsOf(sink, options = {}) {
  const { results } = await run(sink, options);
  return Object.values(results)[0];
}

export async function valuesOf(sink) {
  return Object.fromEntries(Object.entries(await resultsOf(sink)).map(([name, { value }]) => [name, value]));
}
