import { defineBlock } from '../../core/block/block.js';
import type { BlockPlan } from '../../core/block/declaration.js';
import { realWhen } from '../../core/block/ports.js';
import type { Source } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import { SampleQueue } from '../../core/memory/sample-queue.js';
import type { Samples } from '../../core/stream/samples.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { defineParam } from '../../core/values/param.js';
import { formatCount, formatRate } from '../../core/values/words.js';
import { fileSource, RECORDING_PARAMS } from './file-source.js';

const MOST_FILES = 1024;
const { path: onePath, ...SHARED } = RECORDING_PARAMS;

const paths = defineParam<readonly string[], string[]>('The files, in the order of their channels.', {
  kind: 'list (path)',
  schema: { type: 'array', items: { type: 'string' }, minItems: 1 },
  read(raw, scope) {
    const names = [raw].flat();
    if (names.length === 0 || names.length > MOST_FILES) {
      throw new PhasebankError(`takes from 1 to ${formatCount(MOST_FILES)} files, not ${names.length}`);
    }
    return names.flatMap((name) => onePath.read(name, scope));
  },
});

export const fileSetSource = defineBlock({
  type: 'file_set_source',
  summary: 'Read several recordings side by side, as one bundle.',
  details:
    'They must have one type and one rate. The channels keep their frequencies, and are numbered from 0. ' +
    'Zeros follow a file that ends before the longest.',
  params: { paths, ...SHARED },
  inputs: {},
  outputs: { out: realWhen('format', 'f32', 's16') },
  plan({ paths, ...options }, _inputs, context) {
    const plans = paths.map((path) => fileSource.declaration.plan({ ...options, path }, {}, context) as BlockPlan);
    const specs = plans.map(({ outputs }) => outputs.out as StreamSpec<'complex' | 'real'>);
    const odd = specs.findIndex(({ type, rate }) => type !== specs[0].type || !rate.equals(specs[0].rate));
    if (odd >= 0) {
      const [a, b] = [0, odd].map((i) => `${paths[i]} is ${specs[i].type} at ${formatRate(specs[i].rate)}`);
      throw new PhasebankError(`${a}, but ${b}`, {
        parameter: 'paths',
        hint: 'Read each with a "file_source", match them with a "resampler", and join them with "bundle".',
      });
    }
    const out = specs[0].regrouped(
      specs.flatMap(({ channels }) => channels).map((channel, index) => ({ ...channel, index })),
    );
    return {
      outputs: { out },
      reads: plans.flatMap(({ reads = [] }) => reads),
      create(workspace, run) {
        const buffer = workspace.buffer(out.shape);
        const files = plans.map(({ create }, i) => ({
          source: create(workspace, run) as Source,
          queue: new SampleQueue(specs[i].shape, workspace),
          ended: false,
        }));
        return {
          read(most) {
            for (const file of files) {
              while (!file.ended && file.queue.length < most) {
                const read = file.source.read(most - file.queue.length);
                if (read === 'waiting') return read;
                if (read) file.queue.push(read as Samples);
                else file.ended = true;
              }
            }
            const length = Math.min(most, Math.max(...files.map(({ queue }) => queue.length)));
            if (length === 0) return undefined;
            const y = buffer.zeros(length);
            let position = 0;
            for (const { queue } of files) {
              const x = queue.take(Math.min(length, queue.length));
              for (let c = 0; c < x.channels; c++) y.channel(position++).set(x.channel(c));
            }
            return y;
          },
          close(status) {
            for (const { source } of files) source.close?.(status);
          },
        };
      },
    };
  },
});
