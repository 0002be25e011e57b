import { firstValueFrom, lastValueFrom, map, of, take, tap, toArray } from 'rxjs';
import { expect, test } from 'vitest';
import {
  add,
  collect,
  defineBlock,
  fir,
  fromSamples,
  gain,
  head,
  mixer,
  noiseSource,
  nullSink,
  port,
  Rational,
  run,
  runWith,
  StreamSpec,
  toneSource,
} from '../../../index.js';
import { channelsOf, noise } from '../../support/block-jig.js';
import { sameBits, uniform } from '../../support/processor-jig.js';

/** A block of the user's, from its processor alone. */
const custom = (create, { inputs = { in: port.complex }, outputs = { out: port.complex } } = {}) =>
  defineBlock({
    type: 'custom',
    summary: 'For a test.',
    params: {},
    inputs,
    outputs,
    plan: (_, specs) => ({ outputs: { out: specs.in ?? new StreamSpec({ type: 'complex', rate: 1 }) }, create }),
  })();

const endless = toneSource({ frequency: 1, sampleRate: 8 });
const samplesInto = ({ profile }, type) => profile.filter((row) => row.type === type).map(({ samples }) => samples);

test('an endless source ends when its heads have had enough', async () => {
  const outcome = await run(
    [1000, 5000].map((samples) => endless.pipe(head({ samples }), nullSink())),
    { chunk: 64 },
  );
  expect(samplesInto(outcome, 'null_sink')).toEqual([1000, 5000]);
  expect(samplesInto(outcome, 'tone_source')).toEqual([5056]);
});

test('a fork rejoins, aligned, though one branch gathers 100,000 samples first', async () => {
  const gather = custom(() => {
    const held = [];
    const release = () => Float32Array.from(held.splice(0).flatMap((x) => Array.from(x.data)));
    return { process: (x) => (held.push(x) && x.start + x.length >= 100_000 ? release() : undefined), flush: release };
  });
  const input = noise(130_000);
  const x = fromSamples(input, { sampleRate: 1 });
  const y = await collect(add()(x, x.pipe(gather)), { chunk: 1000 });
  expect(sameBits([y.data], [input.map((v) => 2 * v)])).toBe(true);
});

test('mix, filter and decimate gives the same bytes in chunks of 1, 7 and 4,096', async () => {
  const y = fromSamples(noise(50_000), { sampleRate: 48_000 }).pipe(
    mixer({ frequency: 1234.5 }),
    fir({ taps: uniform(63), decimation: 5 }),
  );
  const first = channelsOf(await collect(y));
  for (const chunk of [1, 1, 7, 7, 4096, 4096])
    expect(sameBits(channelsOf(await collect(y, { chunk })), first)).toBe(true);
});

test('a join is fed from the side that is behind, even when that side gives less than its rate says', async () => {
  const thinned = noiseSource({ sampleRate: 8, samples: 100_000 }).pipe(
    custom(() => ({ process: (x) => x.slice(0, 10) })),
  );
  const outcome = await run(add()(thinned, endless).pipe(nullSink()), { chunk: 100 });
  expect(samplesInto(outcome, 'null_sink')).toEqual([10_000]);
  expect(samplesInto(outcome, 'tone_source')[0]).toBeLessThanOrEqual(10_200);
});

test.each([
  ['directly', (x) => x],
  ["through RxJS's own operators", map((chunk) => chunk)],
])('a slow sink holds the source back, %s', async (_how, between) => {
  let [given, taken, lead] = [0, 0, 0];
  const source = custom(() => ({ read: () => (given++ < 50 ? new Float32Array(2) : undefined) }), { inputs: {} });
  const slow = custom(
    (_workspace, { wake }) => ({
      blocked: false,
      process() {
        lead = Math.max(lead, given - ++taken);
        this.blocked = true;
        setTimeout(() => {
          this.blocked = false;
          wake();
        });
      },
    }),
    { outputs: {} },
  );
  await run(source.pipe(between, slow));
  expect(taken).toBe(50);
  expect(lead).toBeLessThanOrEqual(1);
});

test('chunks that reach user code are its own to keep and to change', async () => {
  const x = fromSamples(noise(100), { sampleRate: 1 }).pipe(gain());
  const spoiler = custom(() => ({ process: (chunk) => chunk.data.fill(0) }));
  const chunks = await lastValueFrom(add()(x.pipe(spoiler), x).pipe(runWith({ chunk: 10 }), toArray()));
  expect(chunks.flatMap(({ data }) => Array.from(data))).toEqual(Array.from(noise(100)));
});

test('blocks mix with RxJS operators', async () => {
  const negated = map((chunk) => chunk.withData(chunk.data.map((v) => -v)));
  const x = fromSamples(Float32Array.of(1, 2), { sampleRate: 3 });
  const y = await collect(x.pipe(gain({ gain: 2 }), negated, gain({ gain: 3 })));
  expect([...y.data, y.spec.rate.toNumber()]).toEqual([-6, -12, 3]);
  await expect(firstValueFrom(of(1).pipe(gain()))).rejects.toThrow('other than a chunk');
});

test('an error, an abort and an unsubscription each close every block', async () => {
  const closed = [];
  const watched = (process) => custom(() => ({ process, close: (status) => void closed.push(status) }));
  const [passing, failing] = [watched((x) => x), watched(() => JSON.parse('{'))];
  await expect(collect(endless.pipe(passing, failing))).rejects.toThrow('"custom_2"');
  const abort = new AbortController();
  setTimeout(() => abort.abort());
  expect((await run(endless.pipe(passing, nullSink()), { signal: abort.signal })).status).toBe('interrupted');
  await lastValueFrom(
    endless.pipe(
      passing,
      tap(() => {}),
      take(2),
    ),
  );
  expect(closed).toEqual(['failed', 'failed', 'interrupted', 'interrupted']);
});

test('marks keep their time through a change of rate', async () => {
  const marker = custom(() => {
    const marks = [0, 25, 99].map((sample) => ({ key: 'at', time: Rational.of(sample) }));
    return { process: (x) => x, takeMarks: () => marks.splice(0) };
  });
  const y = fromSamples(noise(100), { sampleRate: 1 }).pipe(
    marker,
    fir({ taps: [1], interpolation: 3, decimation: 2 }),
  );
  expect((await collect(y, { chunk: 16 })).tags.map(({ sample }) => sample)).toEqual([0, 37, 148]);
});

test('planning refuses mismatched rates, and an empty stream still says what it is', async () => {
  await expect(collect(add()(endless, endless.pipe(fir({ taps: [1], decimation: 2 }))))).rejects.toThrow(
    /8 S\/s and .* 4 S\/s/,
  );
  const nothing = await collect(endless.pipe(head({ samples: 0 })));
  expect([nothing.length, nothing.spec.rate.toNumber()]).toEqual([0, 8]);
});
