import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CRITICAL_AND_TWICE = {
  firpfbch: ({ paths, step }) => step === paths,
  firpfbch2: ({ paths, step }) => 2 * step === paths,
};

/** liquid-dsp's analysis and synthesis banks, or none if their drivers cannot be built here. */
export function liquidBanks(folder) {
  const receivers = driven('liquid', 'receiver', { firpfbchr: () => true, ...CRITICAL_AND_TWICE }, folder);
  if (receivers.length === 0) return [];
  return [...receivers, ...driven('liquid-synthesis', 'transmitter', CRITICAL_AND_TWICE, folder)];
}

function driven(driver, side, banks, folder) {
  const program = join(folder, driver);
  const source = fileURLToPath(new URL(`${driver}.c`, import.meta.url));
  const { status } = spawnSync('cc', ['-O3', '-march=native', source, '-o', program, '-lliquid', '-lm']);
  if (status !== 0) return [];
  return Object.entries(banks).map(([bank, fits]) => ({
    name: `${bank}_crcf`,
    supports: (shape) => shape.side === side && fits(shape),
    command: ({ paths, step, tapsFile }, input, output) => [
      ...[program, bank, `${paths}`, `${step}`, tapsFile, input],
      ...(output ? [output] : []),
    ],
  }));
}
