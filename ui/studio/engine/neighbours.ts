// A shipped flowgraph names its signals and taps by relative paths, so a copy of it needs copies of those too.
import { findNeighbour } from '../../../api/shipped.js';
import { Faults } from '../../../core/errors.js';
import { Document } from '../../../core/flowgraph/document.js';
import type { Host } from '../../../core/host.js';
import { posixPaths } from '../../../core/platform/posix-paths.js';
import type { FlowgraphText } from './editing.js';

export interface Neighbour {
  /** From the folder of the flowgraph that was asked about. */
  readonly path: string;
  readonly text: string;
}

const textsIn = (data: unknown): string[] =>
  typeof data === 'string' ? [data] : typeof data === 'object' ? Object.values(data ?? {}).flatMap(textsIn) : [];

/** The shipped files that a flowgraph names, and those that they name. */
export function neighboursOf(flowgraph: FlowgraphText, host: Host): Neighbour[] {
  const found = new Map<string, Neighbour>();
  function search({ path: file, text }: FlowgraphText, folder: string): void {
    const data = new Faults().attempt(() => new Document('', text).data);
    for (const name of textsIn(data).filter((each) => /^[\w.][\w./-]*\.[a-z]+$/.test(each))) {
      const named = file === undefined ? findNeighbour(name, host) : host.locate(host.dirname(file), name);
      const path = posixPaths.join(folder, name);
      const isShipped = host.resolve(named).startsWith(host.shippedFlowgraphs() + host.separator);
      if (found.has(path) || !isShipped || host.stat(named)?.kind !== 'file') continue;
      const neighbour = { path, text: new TextDecoder().decode(host.readBytes(named)) };
      found.set(path, neighbour);
      search({ ...neighbour, path: named }, posixPaths.dirname(path));
    }
  }
  search(flowgraph, '.');
  return [...found.values()];
}
