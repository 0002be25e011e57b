import { expect, test } from 'vitest';
import {
  channelwise,
  collect,
  defineBlock,
  fir,
  fromSamples,
  param,
  pointwise,
  port,
  power,
  run,
} from '../../index.js';
import { testBlock } from '../support/block-jig.js';

const real = (...channels) =>
  fromSamples(
    channels.map((values) => Float32Array.from(values)),
    { sampleRate: 8, type: 'real' },
  );

const declare = (plan, { params = {}, input = port.real } = {}) =>
  defineBlock({ type: 'mine', summary: 'A test.', params, inputs: { in: input }, outputs: { out: port.real }, plan });

test('a pointwise block gives its formula on each channel', async () => {
  const envelope = declare((_, { in: input }) => pointwise(input, 'real', Math.hypot), { input: port.complex });
  const input = [Float32Array.of(3, 4, 0, -2), Float32Array.of(-5, 12, 8, 6)];
  await testBlock(envelope(), { input, expected: [Float64Array.of(5, 2), Float64Array.of(13, 10)] });
});

test('a channelwise block keeps a state for each channel, and may change the rate', async () => {
  const pairSums = declare((_, { in: input }) =>
    channelwise({
      output: input.resampledBy(0.5),
      state: () => ({ held: undefined }),
      process(y, [x], state) {
        let written = 0;
        for (const value of x) {
          if (state.held !== undefined) y[written++] = state.held + value;
          state.held = state.held === undefined ? value : undefined;
        }
        return written;
      },
    }),
  );
  const input = [Float32Array.of(1, 2, 3, 4, 5), Float32Array.of(10, 20, 30, 40, 50)];
  const expected = [Float64Array.of(3, 7), Float64Array.of(30, 70)];
  await testBlock(pairSums(), { input, type: 'real', expected, chunks: [1, 3] });
});

test('a block of your own takes taps in any form', async () => {
  const tapSum = declare(
    ({ taps }, { in: input }) => {
      const sum = taps.at(input.rate).taps.reduce((a, b) => a + b);
      return pointwise(input, 'real', () => sum);
    },
    { params: { taps: param.taps('A filter.') } },
  );
  const sumOf = async (taps) => (await collect(real([0]).pipe(tapSum({ taps })))).data[0];
  expect(await sumOf([1, 2, 4])).toBe(7);
  expect(await sumOf({ design: 'kaiser', passband: 1, stopband: 2 })).toBeCloseTo(1, 2);
});

test.each(['takeTags', 'takeMarks'])(
  'tags from %s keep their time downstream, and results are reported',
  async (take) => {
    const peaks = declare((_, { in: input }) => ({
      outputs: { out: input },
      results: { count: '' },
      create() {
        const found = [];
        let count = 0;
        return {
          process({ data, start }) {
            for (const [n, value] of data.entries())
              if (value > 1) found.push({ key: 'peak', sample: start + n, value });
            count += found.length;
            return data;
          },
          [take]: () => found.splice(0),
          results: () => ({ count: { value: count } }),
        };
      },
    }));
    const marked = real([0, 0, 0, 0, 3, 0, 5, 0]).pipe(peaks({ name: 'finder' }));
    const { tags } = await collect(marked.pipe(fir({ taps: [1], decimation: 2 })), { chunk: 3 });
    expect(tags.map(({ sample, time, value }) => [sample, time.toNumber(), value])).toEqual([
      [2, 0.5, 3],
      [3, 0.75, 5],
    ]);
    expect((await run(marked.pipe(power()))).results.finder.count.value).toBe(2);
  },
);

test('a block in code goes by its name in results and errors, and no two share one', async () => {
  const signal = real(Array(64).fill(1));
  const sinks = [{ name: 'power_2' }, {}, {}, { name: 'level' }, { name: 'level' }].map((given) =>
    signal.pipe(power(given)),
  );
  expect(Object.keys((await run(sinks)).results)).toEqual(['power_2', 'power', 'power_3', 'level', 'level_2']);
  expect(() => fir({ name: 'smooth', taps: [] })).toThrow(/^"smooth": taps/);
  expect(() => power({ name: 3 })).toThrow('name: expected text, not 3');
});

test('a parameter called name stays a parameter', async () => {
  const plan = ({ name }, { in: input }) => pointwise(input, 'real', () => name.length);
  const lengthOf = declare(plan, { params: { name: param.text('A name.') } });
  expect((await collect(real([0]).pipe(lengthOf({ name: 'four' })))).data[0]).toBe(4);
});
