// Whether the planner's choice is the fastest method: node bench/planner.js, after a build.
import { channelSplitter, fromSamples, nullSink, planChannels, run } from '../dist/lib/index.js';

const RATE = 2.4e6;
const SAMPLES = 1 << 21;
const ROUNDS = 3;
const METHODS = ['bank', 'mixers', 'overlap-save'];
const ALLOWED = 1.25;

const x = Float32Array.from({ length: 2 * SAMPLES }, (_, i) => Math.sin(i * i));

/** Spread over the band by the golden ratio, and so on no grid. */
const scattered = (count) =>
  Array.from({ length: count }, (_, i) => Math.round((((i + 1) * 0.618034) % 1) * 2e6 - 1e6));
const onGrid = (count) => Array.from({ length: count }, (_, i) => 25e3 * (Math.floor(((i + 0.3) * 80) / count) - 40));

/** Nanoseconds that the planned blocks take for an input sample. */
async function time(request) {
  const channels = fromSamples(x, { sampleRate: RATE }).pipe(channelSplitter(request));
  const { profile } = await run(channels.pipe(nullSink()), { threads: 1 });
  return (1e9 * profile.slice(1).reduce((sum, { seconds }) => sum + seconds, 0)) / SAMPLES;
}

const rows = [];
for (const [layout, offsetsOf] of Object.entries({ onGrid, scattered })) {
  for (const count of [1, 4, 16, 64]) {
    const request = { offsets: offsetsOf(count), bandwidth: 20e3 };
    const best = Object.fromEntries(METHODS.map((method) => [method, Infinity]));
    for (let round = 0; round < ROUNDS; round++) {
      for (const method of METHODS) best[method] = Math.min(best[method], await time({ ...request, method }));
    }
    const chosen = planChannels({ sampleRate: RATE, ...request }).method;
    const overFastest = best[chosen] / Math.min(...Object.values(best));
    if (overFastest > ALLOWED) process.exitCode = 1;
    const figures = Object.entries({ ...best, overFastest }).map(([name, value]) => [name, Number(value.toFixed(2))]);
    rows.push({ layout, count, chosen, ...Object.fromEntries(figures) });
  }
}
console.log('Nanoseconds for an input sample, on one core:');
console.table(rows);
