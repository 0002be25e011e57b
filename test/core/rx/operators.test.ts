import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as rx from 'rxjs';
import { describe, expect, test } from 'vitest';
import {
  add,
  collect,
  delay,
  fileSink,
  fir,
  fromSamples,
  gain,
  head,
  mixer,
  noiseSource,
  nullSink,
  PhasebankError,
  paced,
  power,
  quantizer,
  run,
  runWith,
  toneSource,
} from '../../../index.js';
import { noise } from '../../support/block-jig.js';
import { folderWith, readFloats } from '../../support/command.js';
import { closing, counted, custom, pause } from './support.js';

const endless = toneSource({ frequency: 1, sampleRate: 8 });
const samples = (length, sampleRate = 8) => fromSamples(noise(length), { sampleRate });
const same = rx.map((chunk) => chunk);
const waiting = (milliseconds) => rx.concatMap((chunk) => rx.of(chunk).pipe(rx.delay(milliseconds)));

const KEEPING = {
  none: (x) => x,
  map: same,
  tap: rx.tap(() => {}),
  filter: rx.filter(() => true),
  share: (x) => x.pipe(rx.share()),
  connect: rx.connect((shared) => shared),
  concatMap: rx.concatMap(async (chunk) => chunk),
  delay: rx.delay(0),
  observeOn: rx.observeOn(rx.asyncScheduler),
  subscribeOn: rx.subscribeOn(rx.asapScheduler),
  buffered: rx.pipe(rx.bufferCount(3), rx.mergeAll()),
  whole: rx.pipe(rx.toArray(), rx.mergeAll()),
  windows: rx.pipe(rx.windowCount(2), rx.concatAll()),
  halves: rx.mergeMap((chunk) => [chunk.slice(0, 1), chunk.slice(1)]),
  defer: (x) => rx.defer(() => x),
  paced: paced((chunk) => chunk),
};

const BLOCKS = [
  gain({ gain: 0.5 }),
  mixer({ frequency: 1 }),
  fir({ taps: [0.5, 0.25, 0.25] }),
  quantizer({ bits: 8 }),
  delay({ samples: 3 }),
];

test('operators that keep the samples change neither samples nor results, in chains, forks and joins', async () => {
  const step = fc.record({
    block: fc.nat(BLOCKS.length),
    from: fc.tuple(fc.nat(2), fc.nat(5)),
    operators: fc.tuple(...Array(2).fill(fc.constantFrom(...Object.keys(KEEPING)))),
  });
  async function outcomeOf(steps, chunk, operatorOf) {
    const streams = [samples(300)];
    for (const { block, from, operators } of steps) {
      const [a, b] = from.map((back, i) => streams.at(-1 - (back % streams.length)).pipe(operatorOf(operators[i])));
      streams.push(BLOCKS[block] ? BLOCKS[block](a) : add()(a, b));
    }
    const kept = [];
    const keep = custom(() => ({ process: ({ data }) => void kept.push(...data) }), { outputs: {} });
    const last = streams.at(-1);
    const { results, profile } = await run([last.pipe(keep), last.pipe(operatorOf('share'), power())], {
      chunk,
      warn: () => {},
    });
    return { kept, results, blocks: profile.map(({ block }) => block).sort() };
  }
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 6 }),
    fc.integer({ min: 20, max: 400 }),
    async (steps, chunk) => {
      const plain = await outcomeOf(steps, chunk, () => KEEPING.none);
      const found = await outcomeOf(steps, chunk, (name) => KEEPING[name]);
      expect(plain.kept.length).toBeGreaterThanOrEqual(600);
      expect(found).toEqual(plain);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 300 });
});

describe('share()', () => {
  test('gives two files every sample', async () => {
    const folder = folderWith();
    const shared = noiseSource({ sampleRate: 1e6, samples: 3_000_000 }).pipe(rx.share());
    const paths = ['a.cf32', 'b.cf32'].map((name) => join(folder, name));
    await run(
      paths.map((path) =>
        shared.pipe(
          gain(),
          rx.tap(() => {}),
          fileSink({ path }),
        ),
      ),
    );
    const [a, b] = paths.map((path) => readFileSync(path));
    expect([a.length, a.equals(b)]).toEqual([24_000_000, true]);
  });

  test('feeds both inputs of a join', async () => {
    const shared = samples(1000).pipe(rx.share());
    const { data } = await collect(add()(shared.pipe(same), shared.pipe(rx.delay(1))), { chunk: 64 });
    expect(data).toEqual(noise(1000).map((value) => 2 * value));
  });

  test('serves two runs, of which the first may end early', async () => {
    const shared = samples(1000).pipe(runWith({ chunk: 10 }), rx.share());
    const [short, whole] = await Promise.all([collect(shared.pipe(head({ samples: 15 }))), collect(shared)]);
    expect([short.length, whole.length]).toEqual([15, 1000]);
  });

  test('loses nothing, since nothing is emitted inside subscribe', async () => {
    const [shared, lengths] = [samples(100).pipe(gain(), rx.share()), []];
    for (let i = 0; i < 2; i++) shared.subscribe(({ length }) => lengths.push(length));
    expect(lengths).toEqual([]);
    await rx.lastValueFrom(shared);
    expect(lengths).toEqual([100, 100]);
  });
});

test('options, results, warnings, the profile and progress reach both sides of an operator', async () => {
  const [lengths, backends, warnings, progress] = [[], [], [], []];
  const spy = custom(({ backend }) => backends.push(backend) && { process: (x) => x });
  const signal = samples(100).pipe(spy, gain({ gain: 9 }), quantizer({ bits: 4 }), fir({ taps: [1], decimation: 2 }));
  const options = {
    backend: 'reference',
    chunk: 20,
    warn: (text) => warnings.push(text),
    onProgress: (p) => progress.push(p),
  };
  const plain = await run(signal.pipe(power()), options);
  const plainWarnings = warnings.splice(0);
  const outcome = await run(
    signal.pipe(
      rx.tap(({ length }) => lengths.push(length)),
      power(),
    ),
    options,
  );
  expect(Object.keys(outcome.results)).toEqual(['quantizer', 'power']);
  expect(outcome.results).toEqual(plain.results);
  expect(outcome.profile.map(({ block }) => block)).toEqual(plain.profile.map(({ block }) => block));
  expect([lengths, backends]).toEqual([Array(5).fill(10), ['reference', 'reference']]);
  expect([warnings, warnings.length > 0]).toEqual([plainWarnings, true]);
  expect(progress.at(-1)).toEqual({ samples: 100, fraction: 1 });
});

test('blocks that concat subscribes to later belong to the run too', async () => {
  const parts = [100, 50].map((length) => samples(length).pipe(quantizer({ bits: 8 })));
  const lengths = new Set();
  const joined = rx.concat(...parts).pipe(
    rx.share(),
    rx.tap(({ length }) => lengths.add(length)),
  );
  const { results, profile } = await run(joined.pipe(nullSink()), { chunk: 10 });
  expect([Object.keys(results).sort(), [...lengths]]).toEqual([['quantizer', 'quantizer_2'], [10]]);
  expect(profile.find(({ type }) => type === 'null_sink').samples).toBe(150);
});

test('tags stay on their samples when an operator drops chunks', async () => {
  const tagged = custom(() => {
    const tags = [{ key: 'here', sample: 25 }];
    return { process: (x) => x, takeTags: () => tags.splice(0) };
  });
  const { tags } = await collect(samples(40).pipe(tagged, rx.skip(1), gain()), { chunk: 10 });
  expect(tags.map(({ sample }) => sample)).toEqual([15]);
});

describe('an aborted run', () => {
  test('says so, and keeps the earlier file, wherever the signal was given', async () => {
    const path = join(folderWith({ 'x.cf32': 'good one' }), 'x.cf32');
    const [abort, closed] = [new AbortController(), []];
    const stop = rx.tap(({ start }) => start > 100 && abort.abort());
    const source = endless.pipe(closing(closed), runWith({ signal: abort.signal, chunk: 64 }));
    expect((await run(source.pipe(stop, closing(closed), fileSink({ path })))).status).toBe('interrupted');
    expect([readFileSync(path, 'utf8'), closed]).toEqual(['good one', ['interrupted', 'interrupted']]);
  });

  test('is never collected as if whole', async () => {
    await expect(collect(endless.pipe(waiting(1)), { signal: AbortSignal.timeout(20), chunk: 8 })).rejects.toThrow(
      'aborted',
    );
    await expect(collect(samples(10), { signal: AbortSignal.abort() })).rejects.toThrow(PhasebankError);
  });

  test('ends though no chunk has come', async () => {
    const { status } = await run(rx.NEVER.pipe(gain(), nullSink()), { signal: AbortSignal.timeout(5) });
    expect(status).toBe('interrupted');
  });
});

describe('an error', () => {
  const failing = custom(() => ({ process: (x) => (x.start < 20 ? x : JSON.parse('{')) }));

  test("of the user's arrives as it is, after the files are closed", async () => {
    const folder = folderWith();
    const [mine, closed] = [new Error('mine'), []];
    const broken = rx.concat(
      samples(10),
      rx.throwError(() => mine),
    );
    await expect(run(broken.pipe(closing(closed), fileSink({ path: join(folder, 'x.cf32') })))).rejects.toBe(mine);
    expect(closed).toEqual(['failed']);
    expect(readdirSync(folder).map((name) => readFloats(join(folder, name)).length)).toEqual([20]);
  });

  test('below an operator fails the blocks above it, even those that had finished', async () => {
    const closed = [];
    const sink = samples(30).pipe(closing(closed), rx.delay(5), failing, nullSink());
    await expect(run(sink, { chunk: 10 })).rejects.toThrow('"custom_2"');
    expect(closed).toEqual(['failed']);
  });

  test('above an operator can be caught by it', async () => {
    const mended = samples(30).pipe(
      failing,
      rx.catchError(() => samples(5)),
      gain(),
    );
    expect((await collect(mended, { chunk: 10 })).length).toBe(25);
  });
});

describe('bad input is named', () => {
  const two = fromSamples([noise(4), noise(4)], { sampleRate: 8 });
  const long = (between) =>
    Array(5000)
      .fill()
      .reduce((x) => x.pipe(gain(), between), samples(4));
  test.each([
    ['sample rate, from 48 kS/s to 8 kS/s', () => collect(rx.concat(samples(4, 48e3), samples(4, 8e3)).pipe(gain()))],
    ['from 1 channel to 2 channels', () => collect(rx.concat(samples(4), two))],
    ['cannot collect an endless stream', () => collect(endless)],
    ['ended with no chunk', () => run([samples(4).pipe(nullSink()), rx.EMPTY.pipe(nullSink())])],
    ['unknown option "chunks"', () => run(samples(4).pipe(nullSink()), { chunks: 5 })],
    ['unknown option "backnd"', () => collect(samples(4), { backnd: 'simd' })],
    ['limit of 256 blocks in a chain', () => collect(long((x) => x))],
    ['past the limit of 256', () => collect(long(same))],
    ['is also an input', (path) => run([0, 1].map(() => samples(4).pipe(same, fileSink({ path }))))],
  ])('%s', async (words, attempt) => {
    const error = await attempt(join(folderWith(), 'x.cf32')).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(PhasebankError);
    expect(error.message).toContain(words);
  });
});

describe('back-pressure', () => {
  const slowPromise = rx.concatMap((chunk) => pause(1).then(() => chunk));
  test.each([
    ['concatMap', (x) => collect(x.pipe(waiting(1), head({ samples: 200 })))],
    ['a promise, with no block after it', (x) => rx.lastValueFrom(x.pipe(slowPromise, rx.take(200)))],
    ['observeOn and concatMap', (x) => collect(x.pipe(rx.observeOn(rx.asapScheduler), waiting(1), rx.take(200)))],
    [
      'the second branch of a share',
      (x, shared = x.pipe(rx.share())) =>
        run([same, waiting(1)].map((between) => shared.pipe(between, head({ samples: 200 }), nullSink()))),
    ],
  ])('a source waits for %s', async (_what, consume) => {
    const tally = counted();
    await consume(tally.source);
    expect(tally.given).toBeGreaterThanOrEqual(200);
    expect(tally.given).toBeLessThan(400);
  });

  test.each([
    ['drops all', rx.filter(() => false), 0],
    ['drops most', rx.filter((_, i) => i % 1000 === 0), 3],
    ['gathers all', KEEPING.whole, 3000],
    [
      'groups',
      rx.pipe(
        rx.groupBy(({ start }) => start % 2),
        rx.mergeAll(),
      ),
      3000,
    ],
    ['gathers by time', rx.pipe(rx.bufferTime(1000), rx.mergeAll()), 3000],
  ])('an operator that %s does not stall it', async (_what, between, length) => {
    expect((await collect(counted(3000).source.pipe(between, gain()))).length).toBe(length);
  });

  test('paced keeps it one chunk ahead at most', async () => {
    const tally = counted(30);
    const leads = [];
    const work = async (chunk) => {
      await pause();
      return leads.push(tally.given - chunk.data[0]) && chunk;
    };
    expect((await collect(tally.source.pipe(paced(work), gain()))).length).toBe(30);
    expect(Math.max(...leads)).toBe(0);
  });

  test('a quick source waits at a join for a slow one', async () => {
    const [quick, slow] = [counted(), counted(20)];
    await collect(add()(quick.source.pipe(same), slow.source.pipe(paced((chunk) => pause(1).then(() => chunk)))));
    expect(quick.given).toBeLessThan(25);
  });

  test('take stops a synchronous source, be it a block or an observable', async () => {
    const tally = counted();
    await rx.lastValueFrom(tally.source.pipe(gain(), rx.take(2)));
    expect(tally.given).toBe(2);

    const chunk = await collect(samples(4));
    let given = 0;
    const forEver = rx.generate({ initialState: 0, iterate: () => ++given }).pipe(rx.map(() => chunk));
    expect(await rx.lastValueFrom(forEver.pipe(gain(), rx.take(2), rx.count()))).toBe(2);
    expect(given).toBeLessThan(300);
  });
});
