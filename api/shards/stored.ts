// Small JSON files that outlive a run. Each says what it is, and in which version of its format.

import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { isMapping } from '../../core/values/scope.js';

export const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export class StoredFormat<T extends object> {
  constructor(
    private readonly format: string,
    private readonly version: number,
    private readonly isWhole: (fields: Record<string, unknown>) => boolean,
  ) {}

  write(host: Host, path: string, value: T): void {
    host.writeFile(path, jsonText({ format: this.format, version: this.version, ...value }));
  }

  /** Undefined if the file is absent, damaged or something else. One from a later release is refused. */
  read(host: Host, path: string): T | undefined {
    if (host.stat(path)?.kind !== 'file') return undefined;
    const { format, version, ...fields } = mappingIn(new TextDecoder().decode(host.readBytes(path)));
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
