// What no tuning can pass: reading the file, and the core's rate of vector arithmetic.
import { phasebank, whyNoNative } from '../contenders/phasebank.js';
import { bankNamed, noiseFile, PAPER, USUAL_SAMPLES } from '../inputs.js';
import { median } from '../processes.js';
import { megasamples, percent } from '../report.js';
import { entry, timeInTurns } from '../speed.js';

const SHAPES = [PAPER, '1024/1024/8192'];
const LANES = 4;

/** A WebAssembly memory starts on a page, as a Buffer does not: see page_aligned in contenders/driver.h. */
const READ = `const fs = require('fs'), file = fs.openSync(process.argv[1]);
const room = new Uint8Array(new WebAssembly.Memory({ initial: 8 }).buffer);
while (fs.readSync(file, room) > 0);`;

/** Independent chains: as many as stay in registers, and more of products, for a multiply takes longer than an add. */
const [PRODUCTS, SUMS] = [8, 4];
const TURNS = 1_000_000;
const TRIES = 200;
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const SPIN = `export function spin(turns: i32, one: f32): f32 {
  const step = f32x4.splat(one);
  ${lines(PRODUCTS, (i) => `let product${i} = f32x4.splat(one + ${i});`)}
  ${lines(SUMS, (i) => `let sum${i} = f32x4.splat(one - ${i + 1});`)}
  do {
    ${lines(PRODUCTS, (i) => `product${i} = f32x4.mul(product${i}, step); sum${i % SUMS} = f32x4.add(sum${i % SUMS}, step);`)}
  } while (--turns);
  let total = step;
  ${lines(PRODUCTS, (i) => `total = f32x4.add(total, f32x4.add(product${i}, sum${i % SUMS}));`)}
  return f32x4.extract_lane(total, 0);
}`;

/** The most 128-bit multiplies and adds that the core does in a second, half of each, in WebAssembly. */
async function vectorRate() {
  const { default: asc } = await import('assemblyscript/asc');
  const { error, binary } = await asc.compileString(SPIN, { optimizeLevel: 3, runtime: 'stub', enable: ['simd'] });
  if (error) throw error;
  const { instance } = await WebAssembly.instantiate(binary);
  const times = Array.from({ length: TRIES }, () => {
    const start = performance.now();
    instance.exports.spin(TURNS, 1);
    return (performance.now() - start) / 1000;
  });
  return (2 * PRODUCTS * TURNS) / Math.min(...times);
}

/** Vector multiplies and adds for each input sample: the path filters, and a split-radix FFT. */
function vectorOperations({ paths, step, taps }) {
  const filters = 2 * (2 * taps.length - paths);
  const fft = 4 * paths * Math.log2(paths) - 6 * paths + 8;
  return (filters + fft) / LANES / step;
}

export async function limits(bench) {
  const { report, folder } = bench;
  const peak = await vectorRate();
  const banks = SHAPES.map((name) => bankNamed(name, folder));
  const [short, long] = [1, USUAL_SAMPLES].map((samples) => [
    process.execPath,
    '-e',
    READ,
    noiseFile(folder, samples).path,
  ]);
  const backends = whyNoNative() ? ['simd'] : ['native', 'simd'];
  const runs = banks.flatMap((bank) => backends.map((backend) => ({ bank, backend })));
  const entries = runs.map(({ bank, backend }) => entry(phasebank(folder, { backend }), bank, USUAL_SAMPLES, folder));
  const [reading, ...results] = timeInTurns([{ short, long, samples: USUAL_SAMPLES }, ...entries], bench);
  report.section(
    'Limits',
    `One core. Only reading the cf32 file runs at ${megasamples(reading)} MS/s. The core does ` +
      `${(peak / 2e9).toFixed(1)} G multiplies of 128-bit vectors a second, and as many adds.`,
  );
  const rows = results.map((result, i) => {
    const { bank, backend } = runs[i];
    const readShare = median(result.rates) / median(reading.rates);
    const share = (vectorOperations(bank) * median(result.rates)) / peak;
    // The vector rate is WebAssembly's, which does not bind native code.
    return [bank.name, backend, megasamples(result), percent(readShare), backend === 'simd' ? percent(share) : ''];
  });
  report.table([['shape', 'backend', 'MS/s', 'time spent reading', 'share of the vector rate'], ...rows]);
}
