import { type Host, type InputFile, STANDARD_STREAM } from '../../core/host.js';
import { posixPaths } from '../../core/platform/posix-paths.js';
import { bytesAt, textOfFile } from '../../core/platform/reading.js';
import shipped from '../../core/platform/shipped.json' with { type: 'json' };
import { contentsOf, type FileContents } from './contents.js';
import { FileTree } from './file-tree.js';
import { MemoryOutput } from './output-file.js';
import { sha256 } from './sha256.js';

export type { FileContents };

export interface MemoryHost extends Host {
  /** Adds or replaces a file. Bytes are not copied. */
  writeFile(path: string, contents: FileContents): void;
  readBytes(path: string): Uint8Array<ArrayBuffer>;
}

const SHIPPED = '/phasebank/flowgraphs';

/** A host whose files lie in memory: those given, the shipped flowgraphs, and whatever sinks write. It runs anywhere. */
export function memoryHost(files: Readonly<Record<string, FileContents>> = {}): MemoryHost {
  const tree = new FileTree();
  const writeFile = (path: string, contents: FileContents) => tree.put(path, contentsOf(path, contents));
  const open = (path: string): InputFile => {
    const contents = tree.get(path);
    return { size: contents.size, read: (room, position) => contents.read(room, position), close() {} };
  };
  for (const [name, text] of Object.entries(shipped)) writeFile(`${SHIPPED}/${name}`, text);
  for (const [path, contents] of Object.entries(files)) writeFile(path, contents);
  return {
    ...posixPaths,
    stat: (path) => tree.stat(path),
    exists: (path) => tree.stat(path) !== undefined,
    isStream: (path) => path === STANDARD_STREAM,
    identity: (path) => (path === STANDARD_STREAM ? undefined : posixPaths.resolve(path)),
    realPath: (path) => posixPaths.resolve(path),
    readText: (path, mostBytes) => textOfFile(path, open(path), mostBytes),
    readBytes: (path) => bytesAt(open(path), 0, Number.POSITIVE_INFINITY),
    writeFile,
    list: (folder, options) => tree.list(folder, options?.recursive),
    makeFolder: (path) => tree.makeFolder(path),
    remove: (path) => tree.remove(path),
    open,
    output: (path) => new MemoryOutput(tree, path),
    sha256,
    shippedFlowgraphs: () => SHIPPED,
  };
}
