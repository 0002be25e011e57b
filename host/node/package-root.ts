import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder with this package's package.json, whether this code runs from source or from a bundle in dist/. */
export function packageRoot(): string {
  // The build leaves a copy of package.json in dist/lib, as a module for bundlers.
  const isRoot = (path: string) => existsSync(join(path, 'package.json')) && !path.endsWith(join('dist', 'lib'));
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!isRoot(folder) && dirname(folder) !== folder) folder = dirname(folder);
  return folder;
}
