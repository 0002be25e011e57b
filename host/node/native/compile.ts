// Compiles the addon with the system's C compiler. Nothing is downloaded.
import { join } from 'node:path';
import { PhasebankError } from '../../../core/errors.js';
import { builtIn } from '../built-in.js';

/** For each architecture, the flags of each table of kernels that c/addon.c names. */
export const INSTRUCTION_SETS: Partial<Record<string, Record<string, string[]>>> = {
  x64: { avx512: ['-mavx512f', '-mfma'], avx2: ['-mavx2', '-mfma'] },
  arm64: { neon: [] },
};

export const C_FLAGS = ['-std=gnu11', '-O2', '-ftree-vectorize', '-ffp-contract=off', '-Wall', '-Wextra', '-Werror'];

const COMPILERS = ['cc', 'gcc', 'clang'];
const MOST_LINES_SHOWN = 10;

function compile(words: string[]): void {
  const { spawnSync } = builtIn<typeof import('node:child_process')>('node:child_process');
  const names = process.env.CC ? [process.env.CC] : COMPILERS;
  for (const name of names) {
    const [program, ...own] = name.trim().split(/\s+/);
    const { error, status, stderr } = spawnSync(program, [...own, ...C_FLAGS, '-fPIC', ...words], { encoding: 'utf8' });
    if (status === 0) return;
    if (error) continue;
    const lines = stderr.split('\n').slice(0, MOST_LINES_SHOWN);
    throw new PhasebankError(`${name} could not compile the native backend:\n${lines.join('\n')}`.trim(), {
      hint: 'Set CC to another C compiler, or go on with the simd backend.',
    });
  }
  throw new PhasebankError(`the native backend needs a C compiler, and there is no ${names.join(' or ')}`, {
    hint: 'Install GCC or Clang, or name one in CC. The simd backend works without.',
  });
}

/** Leaves the addon and its object files in `folder`, and gives the addon's path. */
export function compileAddon(sources: string, folder: string): string {
  const sets = INSTRUCTION_SETS[process.arch];
  if (!sets || process.platform === 'win32') {
    throw new PhasebankError(`the native backend cannot be built for ${process.platform} on ${process.arch}`);
  }
  const objects = Object.entries(sets).map(([name, flags]) => {
    const object = join(folder, `${name}.o`);
    compile([...flags, `-DKERNELS=${name}`, '-c', join(sources, 'kernels.c'), '-o', object]);
    return object;
  });
  const headers = builtIn<{ include_dir: string }>('node-api-headers').include_dir;
  // Node itself supplies the functions of Node-API.
  const linking = process.platform === 'darwin' ? ['-undefined', 'dynamic_lookup'] : [];
  const addon = join(folder, 'kernels.node');
  compile(['-shared', ...linking, '-I', headers, join(sources, 'addon.c'), ...objects, '-lm', '-o', addon]);
  return addon;
}
