import { isAbsolute, relative, sep } from 'node:path';
import { cannot, type Host, isStandardInput, isStandardOutput } from '../../../core/host.js';

/** A host that reads and writes only inside `folder`, and reads the shipped flowgraphs. Links are followed first. */
export function confinedTo(folder: string, host: Host): Host {
  const writable = [host.realPath(folder)];
  const roots = { write: writable, read: [...writable, host.realPath(host.shippedFlowgraphs())] };

  function allows(action: keyof typeof roots, path: string): boolean {
    if (isStandardInput(path) || isStandardOutput(path)) return false;
    const real = host.realPath(path);
    const ways = roots[action].map((root) => relative(root, real));
    return ways.some((way) => way.split(sep)[0] !== '..' && !isAbsolute(way));
  }

  const guarded =
    <Rest extends unknown[], T>(action: keyof typeof roots, use: (path: string, ...rest: Rest) => T) =>
    (path: string, ...rest: Rest): T => {
      if (allows(action, path)) return use(path, ...rest);
      throw cannot(action, path, "it is outside the studio's folder", 'Start the studio in a folder that holds it.');
    };

  const { pipes } = host;
  return {
    ...host,
    stat: (path) => (allows('read', path) ? host.stat(path) : undefined),
    exists: (path) => allows('read', path) && host.exists(path),
    list: (path, options) => (allows('read', path) ? host.list(path, options) : []),
    readText: guarded('read', host.readText),
    readBytes: guarded('read', host.readBytes),
    open: guarded('read', host.open),
    writeFile: guarded('write', host.writeFile),
    makeFolder: guarded('write', host.makeFolder),
    remove: guarded('write', host.remove),
    output: guarded('write', host.output),
    pipes: pipes && {
      ...pipes,
      requireReadable: guarded('read', pipes.requireReadable),
      header: (path, parse) => guarded('read', () => pipes.header(path, parse))(path),
      read: guarded('read', pipes.read),
      write: guarded('write', pipes.write),
    },
    // Another process would not be confined.
    processes: undefined,
  };
}
