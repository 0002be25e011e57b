// The addon lies beside its sources, with a stamp that says for which platform and from which sources it was made.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, PhasebankError } from '../../../core/errors.js';
import type { Addon, NativeHost } from '../../../core/kernels/native/addon.js';
import { packageRoot } from '../package-root.js';
import { writeWhole } from '../write-whole.js';
import { C_FLAGS, compileAddon } from './compile.js';
import { openAddon } from './open.js';

const PLATFORM = `${process.platform}-${process.arch}`;

function hashOf(pieces: readonly (string | Uint8Array)[]): string {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest('hex');
}

/** The addon of the package at this root. */
export function nativeIn(root: () => string): NativeHost {
  const at = (...names: string[]) => join(root(), 'core/kernels/native', ...names);
  const [binary, stampFile] = [() => at('compiled/kernels.node'), () => at('compiled/stamp.json')];
  let loaded: Addon | string | undefined;

  function stampNow() {
    const names = readdirSync(at('c')).filter((name) => /\.[ch]$/.test(name));
    const sources = names.sort().map((name) => readFileSync(at('c', name)));
    return { platform: PLATFORM, sources: hashOf([...C_FLAGS, ...sources]), binary: hashOf([readFileSync(binary())]) };
  }

  /** The stamp is checked first, since the system's loader may crash on a damaged file. */
  function open(): Addon | string {
    if (!existsSync(binary()) || !existsSync(stampFile())) return 'it has not been compiled';
    try {
      const [stamp, now] = [JSON.parse(readFileSync(stampFile(), 'utf8')), stampNow()];
      if (stamp.platform !== now.platform) return `it was compiled for ${stamp.platform}, and this is ${now.platform}`;
      if (stamp.sources !== now.sources) return 'it was compiled from other sources';
      if (stamp.binary !== now.binary) return `${binary()} has changed since it was compiled`;
      return openAddon(binary()) ?? 'this processor lacks AVX2 with FMA';
    } catch (error) {
      return `it does not load: ${messageOf(error)}`;
    }
  }

  function compile(): void {
    mkdirSync(at('compiled'), { recursive: true });
    const folder = mkdtempSync(at('compiled', 'draft-'));
    try {
      renameSync(compileAddon(at('c'), folder), binary());
      writeWhole(stampFile(), `${JSON.stringify(stampNow(), null, 2)}\n`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  return {
    load() {
      loaded ??= open();
      return loaded;
    },
    build() {
      if (typeof this.load() !== 'string') return;
      loaded = undefined;
      try {
        compile();
      } catch (cause) {
        if (cause instanceof PhasebankError) throw cause;
        throw new PhasebankError(`cannot build the native backend: ${messageOf(cause)}`, { cause });
      }
    },
  };
}

export const nodeNative = nativeIn(packageRoot);
