// With workers, a recording and the filters after it run as jobs. One thread, which the formulas test, is the judge.
import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { JobQueue } from '../../../core/threads/job-queue.js';
import { Mailbox } from '../../../core/threads/mailbox.js';
import { ThreadPool } from '../../../core/threads/thread-pool.js';
import {
  channelizer,
  collect,
  defineBlock,
  fileSource,
  fir,
  fmDemod,
  head,
  mixer,
  port,
  resampler,
  synthesizer,
} from '../../../index.js';
import { folderWith, phasebank, readFloats } from '../../support/command.js';
import { sameBits, uniform } from '../../support/processor-jig.js';

const noise = (values, level = 1) => Float32Array.from(uniform(values), (value) => level * value);

function recording(content, name = 'x.cf32') {
  return join(folderWith({ [name]: content }), name);
}

/** Makes every run wait for its workers, so that even a short one gives them jobs. */
function waitForWorkers() {
  const { start } = ThreadPool.prototype;
  const spy = vi.spyOn(ThreadPool.prototype, 'start').mockImplementation(function () {
    start.call(this);
    const pause = new Int32Array(new SharedArrayBuffer(4));
    for (let i = 0; i < 60_000 && this.size < this.threads; i++) Atomics.wait(pause, 0, 0, 1);
  });
  onTestFinished(() => spy.mockRestore());
}

/** Checks that threads change neither the samples, the tags nor the warnings. Gives those, and the jobs' share. */
async function compared(signal, { chunk = 2000, threads = 3 } = {}) {
  const outcome = async (options) => {
    const warnings = [];
    const { data, tags } = await collect(signal(), { ...options, warn: (warning) => warnings.push(warning) });
    return { data, tags, warnings };
  };
  const alone = await outcome({ threads: 1 });
  const [takes, posts] = [vi.spyOn(JobQueue.prototype, 'take'), vi.spyOn(Mailbox.prototype, 'post')];
  const shared = await outcome({ threads, chunk });
  const jobs = takes.mock.results.filter(({ value }) => value).length;
  const posted = posts.mock.calls.length;
  for (const spy of [takes, posts]) spy.mockRestore();
  expect(sameBits([shared.data], [alone.data])).toBe(true);
  expect([shared.tags, shared.warnings]).toEqual([alone.tags, alone.warnings]);
  return { ...alone, jobs, posted };
}

const between = (min, max) => fc.integer({ min, max });
const tapsAndFlush = { taps: between(1, 90).map((length) => uniform(length)), flush: fc.boolean() };
const FILTERS = fc.oneof(
  fc
    .record({ interpolation: between(1, 4), decimation: between(1, 5), ...tapsAndFlush })
    .map((params) => fir({ ...params, offset: params.decimation >> 1 })),
  fc.constantFrom(1, 7.3, -11).map((frequency) => mixer({ frequency })),
);
const RECEIVERS = fc
  .record({
    paths: between(1, 17),
    decimation: between(1, 20),
    channels: fc.constantFrom(undefined, [0]),
    ...tapsAndFlush,
  })
  .map((params) => channelizer({ ...params, offset: params.decimation >> 1 }));

test('any chain of filters gives the same bits, from any format and any start', async () => {
  waitForWorkers();
  const path = recording(noise(100_000));
  const cases = fc.record({
    format: fc.constantFrom('cf32', 'f32', 'cu8', 'cs16'),
    start: between(0, 999),
    samples: between(30_000, 40_000),
    chunk: between(2000, 5000),
    chain: fc.oneof(
      fc.tuple(RECEIVERS),
      fc.tuple(FILTERS, RECEIVERS),
      fc.tuple(RECEIVERS, FILTERS),
      fc.tuple(RECEIVERS, fc.constant(fmDemod({ deviation: 100 })), FILTERS),
      fc.tuple(FILTERS, FILTERS),
    ),
  });
  const property = fc.asyncProperty(cases, async ({ chain, chunk, ...excerpt }) => {
    const { jobs, posted } = await compared(() => fileSource({ path, sampleRate: 48_000, ...excerpt }).pipe(...chain), {
      chunk,
      threads: 2,
    });
    expect(jobs).toBeGreaterThanOrEqual(Math.floor(excerpt.samples / chunk) - 1);
    expect(posted).toBeGreaterThan(0);
  });
  await fc.assert(property, { seed: 11, numRuns: 24 });
});

test.each([
  ['a transmitter', 8, () => synthesizer({ paths: 8, interpolation: 6, taps: uniform(50), flush: true })],
  ['a real transmitter', 5, () => synthesizer({ paths: 9, interpolation: 3, taps: uniform(31), real: true })],
  ['a filter on a bundle', 7, () => fir({ decimation: 3, taps: uniform(40), flush: true })],
  ['an FM demodulator', 3, () => fmDemod({ deviation: 5000 })],
  ['a resampler', 1, () => resampler({ outputRate: 32_000 })],
])('%s gives the same bits, loud, tiny, and past a NaN', async (_name, channels, filter) => {
  waitForWorkers();
  const values = noise(2 * channels * 12_000);
  values.set(noise(2 * channels * 4000, 1e-39), 2 * channels * 3000);
  for (const [nanAt, warnings] of [
    [undefined, 0],
    [700, 1],
    [10_000, 1],
  ]) {
    const path = recording(nanAt ? values.with(2 * channels * nanAt, Number.NaN) : values);
    const found = await compared(() => fileSource({ path, sampleRate: 48_000, channels }).pipe(filter()), {
      chunk: 800,
    });
    expect(found.warnings.filter((warning) => warning.includes('not finite'))).toHaveLength(warnings);
    expect(found.jobs).toBeGreaterThan(10);
  }
});

test('annotations keep their places', async () => {
  waitForWorkers();
  const annotations = [0, 1999, 2047, 15_000, 29_999].map((start) => ({
    'core:sample_start': start,
    'core:label': `${start}`,
  }));
  const global = { 'core:datatype': 'cf32_le', 'core:sample_rate': 48_000, 'core:version': '1.0.0' };
  const folder = folderWith({
    'x.sigmf-data': noise(60_000),
    'x.sigmf-meta': JSON.stringify({ global, captures: [], annotations }),
  });
  const { tags, jobs } = await compared(() =>
    fileSource({ path: join(folder, 'x.sigmf-meta') }).pipe(
      mixer({ frequency: 100 }),
      fir({ decimation: 10, taps: uniform(49) }),
    ),
  );
  expect(tags.map(({ sample }) => sample)).toEqual([0, 199, 204, 1500, 2999]);
  expect(jobs).toBeGreaterThan(10);
});

test('a reader that has had enough ends the run', async () => {
  waitForWorkers();
  const path = recording(noise(200_000));
  const { data, jobs } = await compared(() =>
    fileSource({ path, sampleRate: 48_000 }).pipe(fir({ taps: uniform(9) }), head({ samples: 9000 })),
  );
  expect([data.length, jobs]).toEqual([18_000, 5]);
});

test('a file that shrinks under the jobs gives what is left, with a warning', async () => {
  waitForWorkers();
  const path = recording('');
  const cutter = defineBlock({
    type: 'cutter',
    summary: 'Cuts the file once samples flow.',
    params: {},
    inputs: { in: port.complex },
    outputs: { out: port.complex },
    plan: (_params, inputs) => ({
      outputs: { out: inputs.in },
      create: () => ({
        process(x) {
          truncateSync(path, 8 * 600_001);
          return x.data;
        },
      }),
    }),
  });
  const { data, warnings, jobs } = await compared(
    () => {
      writeFileSync(path, noise(1_400_000));
      return fileSource({ path, sampleRate: 48_000 }).pipe(fir({ taps: uniform(9), flush: true }), cutter());
    },
    { chunk: 20_000 },
  );
  expect(data).toHaveLength(2 * 600_009);
  expect(warnings).toEqual([expect.stringContaining('shrank by 799,992 bytes')]);
  expect(jobs).toBe(29);
});

test('a job with more calls than a command buffer holds is done in the ordinary way', async () => {
  waitForWorkers();
  const path = recording(noise(2 * 3000 * 200));
  const { data } = await compared(
    () => fileSource({ path, sampleRate: 1, channels: 3000 }).pipe(fir({ taps: [1, 2] })),
    { chunk: 20 },
  );
  expect(data).toHaveLength(2 * 3000 * 200);
});

test('the command starts a worker for a long file and none for a short one, and gives the same files', () => {
  const cwd = folderWith({ 'short.cf32': noise(9600), 'long.cf32': noise(400_000) });
  truncateSync(join(cwd, 'long.cf32'), 260e6);
  const run = (...options) =>
    phasebank(['run', 'receivers/polyphase.yaml', '--sample-rate', '12.288M', '--json', '--input', ...options], { cwd })
      .json;
  expect(run('short.cf32').threads).toBe(1);
  const [one, three] = [1, 3].map((threads) => run('long.cf32', '--threads', threads, '--out', threads));
  expect([one.threads, three.threads]).toEqual([1, 3]);
  expect(three.profile.map(({ block, samples }) => [block, samples])).toEqual(
    one.profile.map(({ block, samples }) => [block, samples]),
  );
  const [alone, shared] = [1, 3].map((folder) => readFloats(join(cwd, `${folder}/out_7.sigmf-data`)));
  expect(sameBits([shared], [alone])).toBe(true);
});
