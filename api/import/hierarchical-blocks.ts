// Finds the .grc file of a hierarchical block, beside the file that uses it or in that file's `hier_block_src_path`.
import type { Host } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import { type NamedFile, readGrc } from './grc-file.js';
import { orElse } from './parameters.js';

const [MOST_FOLDERS, MOST_FILES] = [8, 256];

export class HierarchicalBlocks {
  private readonly folders = new Map<string, Map<string, NamedFile>>();

  constructor(private readonly host: Host) {}

  find(id: string, user: NamedFile): NamedFile | undefined {
    const own = this.host.dirname(user.path);
    const named = (user.file.options.get('hier_block_src_path') ?? '').split(':').filter(Boolean);
    for (const folder of [own, ...named.slice(0, MOST_FOLDERS).map((path) => this.host.locate(own, path))]) {
      if (!this.folders.has(folder))
        this.folders.set(
          folder,
          orElse(
            () => this.blocksIn(folder),
            () => new Map(),
          ),
        );
      const found = this.folders.get(folder)?.get(id);
      if (found) return found;
    }
    return undefined;
  }

  /** A block goes by the id in its options, which need not be its file's name. */
  private blocksIn(folder: string): Map<string, NamedFile> {
    const { host } = this;
    const paths = host
      .list(folder)
      .filter((name) => name.endsWith('.grc'))
      .slice(0, MOST_FILES)
      .map((name) => host.join(folder, name));
    const read = (path: string): [string, NamedFile][] => {
      const text = host.stat(path)?.kind === 'file' ? host.readText(path, LIMITS.flowgraphBytes) : '';
      const file = /\bpad_(source|sink)\b/.test(text) ? readGrc(path, text) : undefined;
      return file ? [[file.options.get('id') ?? '', { path, file }]] : [];
    };
    return new Map(
      paths.flatMap((path) =>
        orElse(
          () => read(path),
          () => [],
        ),
      ),
    );
  }
}
