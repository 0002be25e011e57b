import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const BANKS = {
  firpfbchr: () => true,
  firpfbch: ({ paths, decimation }) => decimation === paths,
  firpfbch2: ({ paths, decimation }) => 2 * decimation === paths,
};

/** liquid-dsp's analysis banks, or none if their driver cannot be built here. */
export function liquidBanks(folder) {
  const program = join(folder, 'liquid');
  const source = fileURLToPath(new URL('liquid.c', import.meta.url));
  const { status, stderr, error } = spawnSync('cc', ['-O3', '-march=native', source, '-o', program, '-lliquid', '-lm']);
  if (status !== 0) {
    console.error(`liquid-dsp is left out: it needs a C compiler and libliquid-dev.\n${error?.message ?? stderr}`);
    return [];
  }
  return Object.entries(BANKS).map(([bank, supports]) => ({
    name: `liquid-dsp ${bank}_crcf`,
    supports,
    command: ({ paths, decimation, tapsFile }, input, output) => [
      ...[program, bank, `${paths}`, `${decimation}`, tapsFile, input],
      ...(output ? [output] : []),
    ],
  }));
}
