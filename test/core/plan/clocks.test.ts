import { expect, test } from 'vitest';
import {
  add,
  collect,
  defineBlock,
  evm,
  fromSamples,
  head,
  nullSink,
  port,
  run,
  symbolSync,
  toneSource,
} from '../../../index.js';

const ramp = () =>
  fromSamples(
    Float32Array.from({ length: 100 }, (_, n) => n),
    { sampleRate: 100, type: 'real' },
  );

const block = (type, create, declared = {}) =>
  defineBlock({
    type,
    summary: '',
    params: {},
    inputs: { in: port.real },
    outputs: { out: port.real },
    plan: (_, { in: input }) => ({ outputs: { out: input }, create, ...declared }),
  })();

const tagger = block('tagger', () => {
  const tags = [{ sample: 60, key: 'here' }];
  return { process: (x) => x, takeTags: () => tags.splice(0) };
});
const dropper = (declared) =>
  block('dropper', () => ({ process: (x) => x.slice(Math.max(0, 40 - x.start)) }), declared);

test.each([7, 1000])('tags and joins allow for a declared drop, in chunks of %i', async (chunk) => {
  const x = ramp().pipe(tagger);
  const late = x.pipe(dropper({ drops: 40 }));
  expect((await collect(late, { chunk })).tags.map(({ sample }) => sample)).toEqual([20]);
  for (const sum of [add()(late, x), add()(x, late)]) {
    const { data, tags } = await collect(sum, { chunk });
    expect([...data]).toEqual(Array.from({ length: 60 }, (_, n) => 2 * (n + 40)));
    expect(tags.map(({ sample }) => sample)).toEqual([20]);
  }
});

async function warningsOf(signal) {
  const warnings = [];
  await collect(signal, { warn: (message) => warnings.push(message) });
  return warnings.join('\n');
}

test('an undeclared drop is warned of only where a tag or a join is affected', async () => {
  const x = ramp();
  expect(await warningsOf(x.pipe(tagger, dropper()))).toMatch(/"dropper": it gave 60 samples.*100.*tags/);
  expect(await warningsOf(add()(x.pipe(dropper()), x))).toMatch(/"add" may pair the wrong samples/);
  expect(await warningsOf(add()(x, x.pipe(dropper())))).toMatch(/"add" may pair the wrong samples/);
  expect(await warningsOf(x.pipe(dropper()))).toBe('');
});

test('a block that buffers and flushes is not warned of', async () => {
  const buffer = block('buffer', () => {
    const held = [];
    return { process: (x) => void held.push(...x.channel(0)), flush: () => Float32Array.from(held) };
  });
  expect(await warningsOf(add()(ramp().pipe(tagger, buffer), ramp()))).toBe('');
});

test('two clocks can be measured against each other, but not added', async () => {
  const tone = (sampleRate) => toneSource({ sampleRate, frequency: 0 }).pipe(head({ samples: sampleRate }));
  const [symbols, reference] = [tone(8000).pipe(symbolSync({ symbolRate: 2000 })), tone(2000)];
  await expect(run(add()(symbols, reference).pipe(nullSink()))).rejects.toThrow(
    /different clocks: "symbol_sync".*"head/,
  );
  expect((await run(evm()(symbols, reference), { warn() {} })).status).toBe('complete');
});
