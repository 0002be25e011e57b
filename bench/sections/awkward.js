// Graphs whose cost could outgrow their work: a slow live input, thousands of sources, many short channels.
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const GRAPHS = fileURLToPath(new URL('../contenders/graphs.js', import.meta.url));
const BLOCKS = ['power', 'blind_evm', 'carrier_sync', 'iq_correct', 'recursive_filter'];
const MOST = {
  liveMegabytes: 200,
  lateMegabytes: 300,
  growth: 12,
  blockSeconds: 8,
  blockMegabytes: 800,
  refusalSeconds: 1,
};

/** Three seconds of cf32 at 48 kS/s, in real time. */
async function feedLive(pipe) {
  for (let tenth = 0; tenth < 30; tenth++) {
    pipe.write(Buffer.alloc(8 * 4800));
    await sleep(100);
  }
  pipe.end();
}

async function measured(args, feed) {
  const finished = promisify(execFile)(process.execPath, [GRAPHS, ...args]);
  const [{ stdout }] = await Promise.all([finished, feed?.(finished.child.stdin)]);
  return JSON.parse(stdout);
}

export async function awkward({ report }) {
  report.section('Awkward graphs', 'One run of each on one thread. Processor time, with start-up, and peak memory.');
  const live = await measured(['live'], feedLive);
  const late = await measured(['late']);
  const [few, many] = [await measured(['sources', 300]), await measured(['sources', 3000])];
  const blocks = [];
  for (const name of BLOCKS) blocks.push({ name, ...(await measured([name])) });
  const design = await measured(['design']);
  const row = (name, { seconds, megabytes }) => [name, seconds.toFixed(1), megabytes.toFixed(0)];
  report.table([
    ['graph', 'seconds', 'MB'],
    row('a real-time pipe added to a tone that also feeds a meter', live),
    row('an endless tone into concatMap with a 200 ms wait, for 5 s', late),
    row('300 sources of 10,000 samples into one add', few),
    row('3,000 such sources', many),
    ...blocks.map((block) => row(`${block.name} on 65,536 channels of 50 samples`, block)),
    row('refusing a kaiser of 1.7 million taps at 250 dB', design),
  ]);

  const under = (text, value, most, unit) =>
    report.target(value < most, `${text} under ${most} ${unit}`, `${Number(value.toPrecision(3))} ${unit}`);
  const worst = (key) => Math.max(...blocks.map((block) => block[key]));
  under('a graph that waits for a live input', live.megabytes, MOST.liveMegabytes, 'MB');
  under('a source before a late operator', late.megabytes, MOST.lateMegabytes, 'MB');
  under('the time of ten times the sources', many.seconds / few.seconds, MOST.growth, 'times');
  under('65,536 short channels', worst('seconds'), MOST.blockSeconds, 's');
  under('65,536 short channels', worst('megabytes'), MOST.blockMegabytes, 'MB');
  under('the refusal of a long design', design.seconds, MOST.refusalSeconds, 's');
}
