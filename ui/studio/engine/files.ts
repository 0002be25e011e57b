import { findFlowgraph } from '../../../api/shipped.js';
import { LIMITS } from '../../../core/limits.js';
import type { EngineSetup } from './index.js';

export interface FileEntry {
  /** From the studio's folder, or for a shipped flowgraph its short name. Always with `/`. */
  readonly path: string;
  readonly size: number;
}

export interface OpenedText {
  readonly text: string;
  /** Where it was found, which is what its own paths start from. */
  readonly location: string;
  /** Give it back to `saveText`. */
  readonly revision: string;
  readonly shipped: boolean;
}

/** A home folder may hold millions. */
const MOST = { files: 5000, depth: 4 };
const PASSED_OVER = /^(\.|node_modules$)/;

export function fileMethods({ host }: EngineSetup) {
  const revisionOf = (path: string) => (host.exists(path) ? host.sha256([host.readBytes(path)]) : undefined);

  function filesIn(root: string): FileEntry[] {
    const files: FileEntry[] = [];
    const folders: string[][] = [[]];
    for (const folder of folders) {
      for (const name of host.list(host.join(root, ...folder)).filter((each) => !PASSED_OVER.test(each))) {
        const path = [...folder, name];
        const status = host.stat(host.join(root, ...path));
        if (status?.kind === 'file') files.push({ path: path.join('/'), size: status.size });
        else if (status?.kind === 'folder' && path.length < MOST.depth) folders.push(path);
        if (files.length + folders.length >= MOST.files) return files;
      }
    }
    return files;
  }

  const isShipped = (path: string) => host.resolve(path).startsWith(host.shippedFlowgraphs() + host.separator);

  return {
    listFiles: () => ({
      own: filesIn('.').filter(({ path }) => !isShipped(path)),
      shipped: filesIn(host.shippedFlowgraphs()),
    }),

    /** UTF-8 keeps its byte-order mark and line ends, so that saving it gives the same bytes. */
    openText(path: string): OpenedText {
      const location = findFlowgraph(path, host);
      let text = host.readText(location, LIMITS.flowgraphBytes);
      const bytes = host.readBytes(location);
      try {
        text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
      } catch {
        // UTF-16 or Windows-1252, which `readText` has decoded.
      }
      if (text.includes('\0')) text = host.readText(location, LIMITS.flowgraphBytes);
      return { text, location, revision: host.sha256([bytes]), shipped: isShipped(location) };
    },

    /** Writes only if the file is still at `revision`, or with none, is not there. Otherwise gives the one it is at. */
    saveText(path: string, text: string, revision?: string): { saved: boolean; revision?: string } {
      const found = revisionOf(path);
      if (found !== undefined && found !== revision) return { saved: false, revision: found };
      // Text that has not changed is not written, whatever its encoding was.
      if (found === undefined || this.openText(path).text !== text) host.writeFile(path, text);
      return { saved: true, revision: revisionOf(path) };
    },

    readBytes: (path: string) => host.readBytes(path),
  };
}
