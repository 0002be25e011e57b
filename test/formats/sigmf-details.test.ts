import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Rational } from '../../core/stream/rational.js';
import { StreamSpec } from '../../core/stream/spec.js';
import { containersFor } from '../../formats/write/containers.js';
import { nodeHost } from '../../host/node/index.js';
import { fileSink, fileSource, inspectRecording, run } from '../../index.js';
import { folderWith } from '../support/command.js';

async function copied(global, captures, annotations = '') {
  const meta = `{"global": {"core:datatype": "cf32_le", "core:sample_rate": 10${global}},
    "captures": [${captures}], "annotations": [${annotations}]}`;
  const folder = folderWith({ 'a.sigmf-meta': meta, 'a.sigmf-data': Buffer.alloc(800) });
  const [path, copy] = ['a', 'b'].map((name) => join(folder, `${name}.sigmf-meta`));
  await run(fileSource({ path }).pipe(fileSink({ path: copy })), { warn() {} });
  return { info: inspectRecording(path), copy: JSON.parse(readFileSync(copy, 'utf8')) };
}

test('an extension that is required and unknown is named, and an unknown centre stays unknown', async () => {
  const { info, copy } = await copied(', "core:extensions": [{"name": "scrambled", "optional": false}]', '');
  expect(info.warnings).toEqual([expect.stringContaining('"scrambled"')]);
  expect(copy.captures).toEqual([{ 'core:sample_start': 0 }]);
});

test('a gap in the global index gives a warning and an annotation', async () => {
  const captures =
    '{"core:sample_start": 0, "core:global_index": 7}, {"core:sample_start": 50, "core:global_index": 157}';
  const { info, copy } = await copied('', captures);
  expect(info.warnings).toEqual([expect.stringContaining('first at sample 50')]);
  expect(copy.annotations).toMatchObject([{ 'core:sample_start': 50, 'core:comment': '{"missing":100}' }]);
});

test('indices past 2^53 are exact', async () => {
  const at = (n) => `{"core:sample_start": ${2n ** 62n + n}, "core:sample_count": 1}`;
  const { copy } = await copied(`, "core:offset": ${2n ** 62n + 1n}`, at(1n), at(4n));
  expect(copy.annotations).toMatchObject([{ 'core:sample_start': 3 }]);
});

test.each([
  ['2023-02-30T00:00:00Z', false],
  ['2016-12-31T12:00:60Z', false],
  ['2016-12-31T23:59:60.5Z', true],
])('%s is a time: %s', async (datetime, isTime) => {
  const { info } = await copied('', `{"core:sample_start": 0, "core:datetime": "${datetime}"}`);
  expect([info.datetime, info.warnings.length]).toEqual(isTime ? [datetime, 0] : [null, 1]);
});

test("a capture's own rate is taken, and a change of it is named", async () => {
  const captures = '{"sdrangel:sample_rate": 20}, {"core:sample_start": 50, "sdrangel:sample_rate": 40}';
  const { info } = await copied('', captures);
  expect([info.sampleRate, info.warnings]).toEqual([20, [expect.stringContaining('40 S/s at sample 50')]]);
});

test('metadata is never longer than can be read back', () => {
  const [container] = containersFor(nodeHost, 'a.sigmf-data', new StreamSpec({ type: 'complex', rate: 1 }));
  const tags = Array(70).fill({ key: 'annotation', time: Rational.ZERO, value: { comment: 'x'.repeat(1e6) } });
  const warnings = [];
  const bytes = container.metadata({ samples: 1, tags, warn: (message) => warnings.push(message) });
  expect(JSON.parse(Buffer.from(bytes).toString()).annotations).toHaveLength(63);
  expect(warnings).toEqual([expect.stringContaining('last 7 annotations')]);
});
