// Small JSON files that outlive a run. Each says what it is, and in which version of its format.
import { readdirSync, readFileSync } from 'node:fs';
import { PhasebankError } from '../../core/errors.js';
import { isMapping } from '../../core/values/scope.js';
import { statOf } from '../../host/node/paths.js';
import { attempting } from '../../host/node/system-errors.js';
import { writeWhole } from '../../host/node/write-whole.js';

export const jsonText = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** Sorted, and none if there is no such folder. */
export function namesIn(folder: string): string[] {
  return statOf(folder)?.isDirectory() ? attempting('read', folder, () => readdirSync(folder).sort()) : [];
}

export class StoredFormat<T extends object> {
  constructor(
    private readonly format: string,
    private readonly version: number,
    private readonly isWhole: (fields: Record<string, unknown>) => boolean,
  ) {}

  write(path: string, value: T): void {
    writeWhole(path, jsonText({ format: this.format, version: this.version, ...value }));
  }

  /** Undefined if the file is absent, damaged or something else. One from a later release is refused. */
  read(path: string): T | undefined {
    if (!statOf(path)?.isFile()) return undefined;
    const { format, version, ...fields } = mappingIn(attempting('read', path, () => readFileSync(path, 'utf8')));
    if (format !== this.format || typeof version !== 'number') return undefined;
    if (version <= this.version) return this.isWhole(fields) ? (fields as T) : undefined;
    throw new PhasebankError(`${path} is in version ${version} of its format, and this release reads ${this.version}`, {
      hint: 'Use the release of phasebank that wrote it, or a later one.',
    });
  }
}

function mappingIn(text: string): Record<string, unknown> {
  try {
    const value: unknown = JSON.parse(text);
    return isMapping(value) ? value : {};
  } catch {
    return {};
  }
}
