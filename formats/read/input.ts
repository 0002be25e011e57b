import { bytesAt } from '../../core/host/reading.js';
import {
  type ByteSource,
  type Host,
  type InputFile,
  isStandardInput,
  type Peekable,
  pipesOf,
  type Reception,
} from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';

/** The bytes that a format reads. They are those of a file or a pipe, but a format cannot tell what lies behind them. */
export interface Input {
  /** For the files beside it. */
  readonly host: Host;
  readonly path: string;
  /** Undefined if it can be read only once, and forwards. Fails if it cannot be read at all. */
  size(): number | undefined;
  peek<T>(parse: (bytes: Peekable) => T): T;
  /** For an input with a size. */
  open(workspace: Workspace): InputFile;
  /** For one without. It goes on from where `peek` stopped. */
  stream(reception: Reception): ByteSource;
}

export function inputAt(host: Host, path: string): Input {
  const isPipe = () => isStandardInput(path) || host.stat(path)?.kind === 'stream';
  const pipes = () => pipesOf(host, 'read', path);
  const peekIntoFile = <T>(parse: (bytes: Peekable) => T): T => {
    const file = host.open(path);
    try {
      return parse({ size: file.size, bytesAt: (position, length) => bytesAt(file, position, length) });
    } finally {
      file.close();
    }
  };
  return {
    host,
    path,
    size: () => (isPipe() ? void pipes().requireReadable(path) : peekIntoFile(({ size }) => size)),
    peek: (parse) => (isPipe() ? pipes().header(path, parse) : peekIntoFile(parse)),
    open: (workspace) => host.open(path, workspace),
    stream: (reception) => pipes().read(path, reception),
  };
}
