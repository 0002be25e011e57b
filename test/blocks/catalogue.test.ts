// What every block owes the engine. A new block or backend joins these tests by being in its table.

import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { builtIn } from '../../blocks/index.js';
import { samplesOrPackets } from '../../core/block/ports.js';
import { backendNamed } from '../../core/kernels/backends.js';
import { connect, firstOutput } from '../../core/plan/node.js';
import { planGraph } from '../../core/plan/plan.js';
import { concatenate, replayOf } from '../../core/rx/arrays.js';
import { Samples } from '../../core/stream/samples.js';
import { defineBlock, head, packetSource, run } from '../../index.js';
import { BACKENDS } from '../support/backends.js';
import { noise } from '../support/block-jig.js';
import { trialsOf } from '../support/block-trials.js';
import { sameBits } from '../support/processor-jig.js';
import { taggedSource } from '../support/tagged-source.js';

/** Enough for the heavy kernels to share their work between threads. */
const LENGTH = 5003;
const TAG_AT = 1001;
const PAYLOADS = Array.from({ length: 9 }, (_, n) => `packet number ${n} of the trial`);

/** The first is what the others must equal, to the bit. `sizes` cuts the inputs, and `chunk` the source blocks. */
const SETTINGS = {
  whole: { threads: 1 },
  'in odd chunks': { threads: 1, chunk: 1021, sizes: [1, 7, 2, 509, 33, 1021] },
  'on three threads': { threads: 3, chunk: 4999, sizes: [3, 4999] },
};

const folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
afterAll(() => rmSync(folder, { recursive: true }));
const warn = () => {};

/** Blocks for sockets and devices are tested in test/host, against servers made for the purpose. */
const reachesOutside = (family, { params }) => family === 'io' && !params.path && Object.keys(params).length > 0;

/** A block's trials, or the error that says why it has none. */
function prepare(block) {
  const { declaration } = block;
  const file = join(folder, `${declaration.type}_100M_48k.cf32`);
  if (declaration.params.path?.required) writeFileSync(file, noise(LENGTH));
  const plan = ({ params, inputs }) => {
    const sourceOf = (spec) =>
      spec.type === 'packets'
        ? packetSource.with({ text: PAYLOADS, channels: spec.channels.length })
        : replayOf(spec, Samples.zeros(spec.shape, 1));
    const sources = inputs.map((spec, i) => connect(`in${i}`, sourceOf(spec)));
    planGraph([connect(declaration.type, block.with(params), sources.map(firstOutput))], { warn });
  };
  try {
    return { block, trials: trialsOf(declaration, file, plan) };
  } catch (error) {
    return { block, trials: [], error };
  }
}

const recorder = (chunks) =>
  defineBlock({
    type: 'recorder',
    summary: '',
    params: {},
    inputs: { in: samplesOrPackets },
    outputs: {},
    plan: () => ({ outputs: {}, create: () => ({ process: (chunk) => void chunks.push(chunk) }) }),
  })();

/** An output as one chunk, and for each copy of the first input's tag, whether its chunk holds its sample. */
function summarize(chunks) {
  if (chunks[0]?.spec.type === 'packets') return { packets: chunks.flatMap(({ packets }) => packets) };
  const probes = chunks.flatMap(({ tags, start, length }) =>
    tags
      .filter(({ key, value }) => key === 'probe' && value === 1)
      .map(({ sample }) => sample >= start && sample < start + length),
  );
  return { whole: chunks.length > 0 ? concatenate(chunks[0].spec, chunks) : undefined, probes };
}

const givesPackets = ({ declaration }, port) => Object.values(declaration.outputs)[port].types.includes('packets');

/** The sinks of one trial, and a function that gives what they saw. */
function wire(block, { params, inputs }, name, sizes) {
  const isSource = inputs.length === 0;
  const ports = Object.keys(block.declaration.outputs);
  const path = params.path && ports.length === 0 ? join(folder, `${name}.cf32`) : params.path;
  const made = block({ ...params, ...(path && { path }), name });
  const feeds = inputs.map((spec, i) =>
    spec.type === 'packets'
      ? packetSource({ text: PAYLOADS, channels: spec.channels.length })
      : taggedSource(spec, { length: LENGTH, sizes, seed: i + 1, tagAt: TAG_AT }),
  );
  const ended = (source) => (givesPackets(block, 0) ? source : source.pipe(head({ samples: LENGTH })));
  const applied = isSource ? ended(made) : made(...feeds);
  const signals = ports.map((key) => (ports.length === 1 ? applied : applied[key]));
  const chunks = signals.map(() => []);
  return {
    sinks: ports.length === 0 ? [applied] : signals.map((signal, i) => signal.pipe(recorder(chunks[i]))),
    seen: ({ results }) => ({
      outputs: chunks.map(summarize),
      results: results[name],
      file: path && existsSync(path) ? readFileSync(path, 'base64') : undefined,
    }),
  };
}

/** What each block gave in each of its trials. They run as one graph, so that threads start once for them all. */
async function runTogether(prepared, { sizes, ...options }) {
  const wired = prepared.map(({ block, trials }) =>
    trials.map((trial, i) => wire(block, trial, `${block.declaration.type}.${i}`, sizes)),
  );
  const sinks = wired.flat().flatMap((trial) => trial.sinks);
  const outcome = await run(sinks, { ...options, warn });
  return wired.map((trials) => trials.map(({ seen }) => seen(outcome)));
}

function expectSame(actual, expected, label) {
  expect(actual.results, `${label}: its results`).toEqual(expected.results);
  expect(actual.file === expected.file, `${label}: its file differs`).toBe(true);
  actual.outputs.forEach(({ whole, packets }, i) => {
    expect(packets, `${label}: its packets`).toEqual(expected.outputs[i].packets);
    if (!whole) return;
    const other = expected.outputs[i].whole;
    expect(sameBits([whole.data], [other.data]), `${label}: its samples differ`).toBe(true);
    expect(whole.tags, `${label}: its tags`).toEqual(other.tags);
  });
}

/** Rounding can tip a decision or wrap a phase, so one value in a hundred may differ by more. NaN is never close. */
function expectClose({ data: a }, { data: b }, label) {
  expect(a.length, `${label}: its length`).toBe(b.length);
  let [power, close] = [0, 0];
  for (const value of b) power += value ** 2 / b.length;
  for (let n = 0; n < a.length; n++) if ((a[n] - b[n]) ** 2 <= 1e-8 * power) close++;
  expect(close / a.length, `${label}: the share of values that match the first backend's`).toBeGreaterThan(0.99);
}

describe.each(Object.entries(builtIn.families))('%s', (family, members) => {
  const prepared = members.filter(({ declaration }) => !reachesOutside(family, declaration)).map(prepare);
  const runs = [];

  beforeAll(async () => {
    for (const backend of BACKENDS) {
      for (const [how, setting] of Object.entries(SETTINGS)) {
        if (setting.threads > 1 && !backendNamed(backend).canUseThreads) continue;
        runs.push({ backend, how, seen: await runTogether(prepared, { ...setting, backend }) });
      }
    }
    return () => runs.splice(0);
  });

  test.each(prepared.map(({ block }, b) => [block.declaration.type, b]))(
    '%s gives the same in odd chunks, on three threads and on each backend, and passes a tag',
    (type, b) => {
      const { trials, error } = prepared[b];
      if (error) throw error;
      trials.forEach(({ inputs: [input] }, t) => {
        for (const { backend, how, seen } of runs) {
          const given = input ? ` with ${input.channels.length} ${input.type}` : '';
          const label = `${type}${given}, on ${backend}, ${how}`;
          const first = runs.find((other) => other.backend === backend).seen;
          seen[b][t].outputs.forEach(({ whole, probes }, i) => {
            if (givesPackets(prepared[b].block, i)) return;
            expect(whole, `${label}: no samples came out; give it an "example" that makes some`).toBeDefined();
            if (input && input.type !== 'packets')
              expect(probes, `${label}: the tag on sample ${TAG_AT}`).toEqual([true]);
            if (seen === first) expectClose(whole, runs[0].seen[b][t].outputs[i].whole, label);
          });
          expectSame(seen[b][t], first[b][t], label);
        }
      });
    },
  );
});
