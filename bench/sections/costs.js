// The planner's cost model beside the times that blocks take. Its constants, in core/channel-planner/costs.ts, are set from this.
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { lowPass, phasebank, polyphase } from '../contenders/phasebank.js';
import { bankNamed, noiseFile, USUAL_SAMPLES } from '../inputs.js';
import { run } from '../processes.js';

const bankOf = (type, count) => (bank) => ({
  bank: { ...polyphase(bank).bank, type, channels: `0..${(count ?? bank.paths) - 1}` },
});
const shapeOf = ({ paths }, count) => ({ paths, channels: count ?? paths, width: 2 });

/** For each block: its flowgraph and its cost, given how many channels are kept. */
const BLOCKS = {
  channelizer: {
    chain: (count) => bankOf('channelizer', count),
    cost: (model, bank, count) => model.polyphaseCost(shapeOf(bank, count)),
  },
  overlap_save: {
    chain: (count) => bankOf('overlap_save', count),
    cost: (model, bank, count) => model.overlapSaveCost(shapeOf(bank, count)),
  },
  fir: { chain: () => lowPass, cost: (model) => model.filterCost },
  mixer: {
    chain: () => () => ({ tune: { type: 'mixer', frequency: 100_001 } }),
    cost: (model) => () => model.mixerCost(1),
  },
};

const BANKS = [
  '4/2/24',
  '10/10/170',
  '64/64/512',
  '64/48/512',
  '64/32/1024',
  '64/47/512',
  '1024/1024/8192',
  '1021/1021/8168',
];
const CASES = [
  ...BANKS.map((shape) => ['channelizer', shape]),
  ['channelizer', '64/64/1024', 1],
  ['channelizer', '64/48/512', 8],
  ['overlap_save', '64/32/512', 1],
  ['overlap_save', '64/32/512', 16],
  ['fir', '4/4/32', 1],
  ['fir', '64/48/512', 1],
  ['mixer', '1/1/1', 1],
];

async function loadModel(folder) {
  const outfile = join(folder, 'costs.mjs');
  const entry = fileURLToPath(new URL('../../core/channel-planner/costs.ts', import.meta.url));
  await build({ entryPoints: [entry], outfile, bundle: true, format: 'esm', platform: 'node', logLevel: 'error' });
  return import(pathToFileURL(outfile).href);
}

/** The filter as the planner describes it, at one input sample a second. */
const lowpassOf = ({ step, taps }) => ({
  from: { toNumber: () => 1 },
  to: { toNumber: () => 1 / step },
  step,
  span: taps.length,
  phases: 1,
});

export async function costs({ report, folder, rounds }) {
  report.section(
    "The planner's costs",
    "Nanoseconds for an input sample in one block, on one core: the least of its runs' profiles. Only ratios decide a plan.",
  );
  const model = await loadModel(folder);
  const samples = 2 * USUAL_SAMPLES;
  const cases = CASES.map(([block, shape, count]) => {
    const [{ chain, cost }, bank] = [BLOCKS[block], bankNamed(shape, folder)];
    const command = phasebank(folder, { chain: chain(count) }).command(bank, noiseFile(folder, samples).path);
    const names = [block, block === 'mixer' ? '' : shape, count ?? bank.paths];
    return { names, command, foreseen: cost(model, bank, count)(lowpassOf(bank)), times: [] };
  });
  for (let round = 0; round < rounds; round++) {
    for (const { command, times } of cases)
      times.push(JSON.parse(run([...command, '--json']).stdout).profile[1].seconds);
  }
  const rows = cases.map(({ names, foreseen, times }) => {
    const measured = (1e9 * Math.min(...times)) / samples;
    return [...names, ...[foreseen, measured, measured / foreseen].map((value) => value.toFixed(2))];
  });
  report.table([['block', 'shape', 'channels', 'foreseen', 'measured', 'ratio'], ...rows]);
}
