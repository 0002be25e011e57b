import { type Host, type InputFile, isStandardInput, type Peekable } from '../../core/host.js';
import type { Workspace } from '../../core/memory/workspace.js';
import { bytesAt } from '../../core/platform/reading.js';
import type { Cursor, Warn } from './cursor.js';
import { pipeInput } from './pipe-input.js';

export interface OpenStream {
  readonly cursor: Cursor;
  close(): void;
}

/** The bytes that a format reads. They are those of a file or a pipe, but a format cannot tell what lies behind them. */
export interface Input {
  /** For the files beside it. */
  readonly host: Host;
  readonly path: string;
  /** Set if its bytes are computed on the way, so that threads cannot each read a stretch of their own. */
  readonly isSequential?: boolean;
  /** Undefined if it can be read only once, and forwards. Fails if it cannot be read at all. */
  size(): number | undefined;
  peek<T>(parse: (bytes: Peekable) => T): T;
  /** For an input with a size. */
  open(workspace?: Workspace): InputFile;
  /** For one without. It starts at the first byte, whatever `peek` has seen. A warning follows the input's name. */
  stream(wake: () => void, warn: Warn): OpenStream;
}

/** Shows the file to `parse`, and closes it. */
export function peekInto<T>(file: InputFile, parse: (bytes: Peekable) => T): T {
  try {
    return parse({ size: file.size, bytesAt: (position, length) => bytesAt(file, position, length) });
  } finally {
    file.close();
  }
}

/** The same input with other bytes, which are computed from its own. */
export function derivedInput(input: Input, size: () => number, open: () => InputFile): Input {
  return { ...input, isSequential: true, size, open, peek: (parse) => peekInto(open(), parse) };
}

export function inputAt(host: Host, path: string): Input {
  const pipe = pipeInput(host, path);
  if (isStandardInput(path) || host.stat(path)?.kind === 'stream') return pipe;
  const peek: Input['peek'] = (parse) => peekInto(host.open(path), parse);
  return { ...pipe, size: () => peek(({ size }) => size), peek };
}
