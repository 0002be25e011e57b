// Any file of taps, told by its content.
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { latin1 } from '../bytes.js';
import { type Coefficients, coefficientsOf } from './coefficients.js';
import { NPY_MAGIC, parseNpyTaps } from './npy-taps.js';
import { parseTapFile } from './tap-file.js';
import { parseWordFile } from './word-file.js';

const MOST_BYTES = 40 * LIMITS.taps;

function npyBytes(host: Host, path: string): Uint8Array | undefined {
  if (host.stat(path)?.kind !== 'file') return undefined;
  const file = host.open(path);
  const first = (count: number) => {
    const bytes = new Uint8Array(Math.min(count, file.size));
    return bytes.subarray(0, file.read(bytes, 0));
  };
  try {
    return latin1(first(NPY_MAGIC.length)) === NPY_MAGIC ? first(MOST_BYTES) : undefined;
  } finally {
    file.close();
  }
}

/** Puts the file's name before what is wrong with it. */
function naming<T>(path: string, parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    if (error instanceof PhasebankError) error.message = `${path}: ${error.message}`;
    throw error;
  }
}

function textTaps(text: string, path: string): Coefficients {
  const words = naming(path, () => parseWordFile(text, path));
  return words ? coefficientsOf(words) : parseTapFile(text, path);
}

export function readTaps(host: Host, path: string): Coefficients {
  const bytes = npyBytes(host, path);
  const read = bytes ? naming(path, () => parseNpyTaps(bytes)) : textTaps(host.readText(path, MOST_BYTES), path);
  if (read.taps.length === 0) throw new PhasebankError(`${path} holds no taps`);
  return read;
}
