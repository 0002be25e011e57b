import { expect, test } from 'vitest';
import { add, collect, StreamSpec } from '../../../index.js';
import { taggedSource } from '../../support/tagged-source.js';

const spec = new StreamSpec({ type: 'real', rate: 100 });

test.each([
  [[1000], [1000]],
  [[1000], [7]],
  [[3], [64, 1]],
])("a join passes its first input's tags, with chunks of %j and %j", async (firstSizes, secondSizes) => {
  const first = taggedSource(spec, { length: 1000, sizes: firstSizes, seed: 1, tagAt: 321 });
  const second = taggedSource(spec, { length: 1000, sizes: secondSizes, seed: 2, tagAt: 100 });
  const { tags } = await collect(add()(first, second), { threads: 1 });
  expect(tags).toMatchObject([{ key: 'probe', value: 1, sample: 321 }]);
});
