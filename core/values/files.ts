import { PhasebankError } from '../errors.js';

/** The little that the engine needs of a file system. Node's is installed by the package's entry point. */
export interface Files {
  /** `path` as seen from the working directory, given the folder that it was written in. */
  resolve(directory: string, path: string): string;
  directoryOf(path: string): string;
  /** Decoded text. Throws a PhasebankError that names the cause, and refuses a file past `mostBytes`. */
  readText(path: string, mostBytes: number): string;
  /** Equal for all names of one file, whether it exists yet or not; undefined for devices, which may be shared. */
  identity(path: string): string | undefined;
}

let installed: Files = {
  resolve: (_directory, path) => path,
  directoryOf: () => '',
  readText(path) {
    throw new PhasebankError(`cannot read ${path}: there is no file system here`);
  },
  identity: (path) => path,
};

export const files = (): Files => installed;

export function useFiles(implementation: Files): void {
  installed = implementation;
}
