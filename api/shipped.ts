// Finding the flowgraphs that come with the package.

import type { Host } from '../core/host.js';
import { defaultHost } from '../core/platform/default.js';
import shippedTexts from '../core/platform/shipped.json' with { type: 'json' };

/** A path that does not exist here may name a flowgraph that comes with the package, as `receivers/polyphase.yaml`. */
export function findFlowgraph(path: string, host: Host): string {
  const folder = host.shippedFlowgraphs();
  const shipped = host.dirname(path) === '.' ? [] : [host.join(folder, path), host.join(folder, '..', path)];
  return [path, ...shipped].find((each) => host.exists(each)) ?? path;
}

/**
 * Text with no path may be a copy of a shipped flowgraph, which names its neighbours as `../signals/fdm50.yaml` or
 * `pulse.txt`. If there is no such file here, the one shipped file with that ending stands in.
 */
export function findNeighbour(path: string, host: Host): string {
  if (host.exists(path)) return path;
  const ending = `/${path.replaceAll(host.separator, '/').replace(/^(\.\.?\/)+/, '')}`;
  const names = Object.keys(shippedTexts).filter((name) => `/${name}`.endsWith(ending));
  return names.length === 1 ? host.join(host.shippedFlowgraphs(), names[0]) : path;
}

/** For people: a flowgraph that comes with the package goes by the short name that finds it. */
export function shownPath(path: string, host: Host = defaultHost()): string {
  const shipped = host.shippedFlowgraphs() + host.separator;
  return path.startsWith(shipped) ? path.slice(shipped.length) : path;
}
