// The built command, run as a user runs it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const MAIN = join(ROOT, 'dist/cli/main.js');

/** A folder with these files in it, removed when the test ends. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'phasebank-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function phasebank(args, options = {}) {
  const all = { encoding: 'utf8', maxBuffer: 1 << 28, timeout: 110_000, ...options };
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args.map(String)], all);
  return {
    status,
    stdout,
    stderr,
    get json() {
      return JSON.parse(stdout);
    },
  };
}

export function readFloats(path) {
  return new Float32Array(Uint8Array.from(readFileSync(path)).buffer);
}

/** A path in the shared data. Without PHASEBANK_DATA the test is skipped. */
export function dataPath({ skip }, path) {
  skip(!process.env.PHASEBANK_DATA, 'set PHASEBANK_DATA to the folder with vectors/ and recordings/');
  return join(process.env.PHASEBANK_DATA, path);
}

/** What an outside program prints. Where it is not installed, the test is skipped. */
export function judge({ skip }, program, args, options = {}) {
  const { error, stdout } = spawnSync(program, args.map(String), { encoding: 'utf8', ...options });
  skip(error?.code === 'ENOENT', `${program} is not installed`);
  return stdout;
}
