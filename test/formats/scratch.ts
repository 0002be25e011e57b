import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach } from 'vitest';
import { setDefaultHost } from '../../core/platform/default.js';
import { nodeHost } from '../../host/node/index.js';

setDefaultHost(nodeHost);

export const bytesOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** Distinct values within ±1. */
export const ramp = (floats, offset = 0) => Float32Array.from({ length: floats }, (_, i) => Math.sin(i + offset));

/** A fresh folder for each test. */
export function scratchFolder() {
  let folder = '';
  beforeEach(() => {
    folder = realpathSync(mkdtempSync(join(tmpdir(), 'phasebank-io-')));
  });
  afterEach(() => rmSync(folder, { recursive: true }));
  const at = (name = '') => join(folder, name);
  return {
    at,
    list: (name = '') => readdirSync(at(name)).sort(),
    read: (name) => readFileSync(at(name)),
    write(name, content) {
      writeFileSync(at(name), content);
      return at(name);
    },
  };
}
