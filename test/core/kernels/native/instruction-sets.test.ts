// Each build of the C, run by driver.c: those for this processor under AddressSanitizer, and NEON under an emulator.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { native } from '../../../../core/kernels/native/index.js';
import { reference } from '../../../../core/kernels/reference/index.js';
import { heap, SLACK_BYTES } from '../../../../core/memory/heap.js';
import { Workspace } from '../../../../core/memory/workspace.js';
import { C_FLAGS, INSTRUCTION_SETS } from '../../../../host/node/native/compile.js';
import { nodeNative } from '../../../../host/node/native/index.js';
import { folderWith, judge, ROOT } from '../../../support/command.js';
import { errorDb } from '../../../support/processor-jig.js';
import { cases } from './cases.js';

const addon = nodeNative.load();
const SANITIZED = ['-O1', '-fsanitize=address'];
const BUILDS = [
  { name: 'AVX-512', compiler: 'cc', flags: [...INSTRUCTION_SETS.x64.avx512, ...SANITIZED] },
  { name: 'AVX2', compiler: 'cc', flags: [...INSTRUCTION_SETS.x64.avx2, ...SANITIZED] },
  { name: 'NEON', compiler: 'aarch64-linux-gnu-gcc', flags: ['-static'], emulator: 'qemu-aarch64' },
].filter(({ name, emulator }) => emulator || addon.instructions === name || addon.instructions === 'AVX-512');

/** The cases laid out in the heap, with their calls noted and not made. */
function prepare() {
  const [calls, owned] = [[], []];
  const note = (name) => [name, (_memory, ...numbers) => calls.push([name, ...numbers]) && 0];
  const backend = native({ kernels: Object.fromEntries(Object.keys(addon.kernels).map(note)) });
  const allocate = (bytes) => {
    const view = backend.memory.allocate(bytes);
    owned.push(['own', view.byteOffset, bytes]);
    return view;
  };
  const outputs = cases.map((make) => make(new Workspace({ ...backend, memory: { ...backend.memory, allocate } })));
  const end = owned.reduce((most, [, address, bytes]) => Math.max(most, address + bytes), 0) + SLACK_BYTES;
  return { calls, owned, outputs, memory: new Uint8Array(heap().memory.buffer, 0, end) };
}

/** Calls with one number changed. Those that are not refused spoil the tables of the later ones. */
function spoiled(calls, bytes) {
  const odd = fc.constantFrom(-1, 0, 1, 2, 7, 1000, 2 ** 31, 2 ** 32, 1e300, Number.NaN, bytes - 200, bytes - 4096);
  const changes = fc.sample(fc.tuple(fc.constantFrom(...calls), fc.nat(), odd), { seed: 1, numRuns: 4000 });
  return changes.map(([call, place, number]) => call.with(1 + (place % (call.length - 1)), number));
}

test.for(BUILDS)(
  '$name follows the formulas, and no call leaves its memory',
  { timeout: 400_000 },
  ({ compiler, flags, emulator }, context) => {
    context.skip(typeof addon === 'string', `there is no native backend: ${addon}`);
    for (const program of emulator ? [compiler, emulator] : [compiler]) judge(context, program, ['--version']);
    const folder = folderWith();
    const [driver, image] = [join(folder, 'driver'), join(folder, 'memory')];
    const source = join(ROOT, 'test/core/kernels/native/driver.c');
    const built = spawnSync(compiler, [...C_FLAGS, ...flags, source, '-lm', '-o', driver], { encoding: 'utf8' });
    expect(built.stderr).toBe('');
    const drive = (lines) => {
      const input = lines.map(([name, ...numbers]) => `${name} ${numbers.length} ${numbers.join(' ')}\n`).join('');
      const [program, ...words] = emulator ? [emulator, driver, image] : [driver, image];
      const { status, stdout, stderr } = spawnSync(program, words, { input, encoding: 'utf8', timeout: 100_000 });
      expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
      return stdout;
    };

    const { calls, owned, outputs, memory } = prepare();
    writeFileSync(image, memory);
    expect(drive([...owned, ...calls])).not.toContain('nan');
    memory.set(readFileSync(image));
    cases.forEach((make, i) => {
      const expected = make(new Workspace(reference));
      expect(errorDb(outputs[i].copy().data, expected.copy().data), `case ${i}`).toBeLessThan(-120);
    });

    if (!emulator) expect(drive(spoiled(calls, memory.length))).toContain('nan');
  },
);
