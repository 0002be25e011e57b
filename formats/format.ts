// A row of the table of formats.
import type { Host } from '../core/host.js';
import type { SampleFormat } from './raw.js';
import type { Header, Layout } from './read/header.js';
import type { Input } from './read/input.js';
import type { Container, EncodingName } from './write/container.js';
import type { NamedStream } from './write/path-template.js';

export interface FileFormat {
  /** In lower case, with the dot. */
  readonly extensions: readonly string[];
  /** Set if the format's name alone says how a sample is stored. */
  readonly stored?: SampleFormat;
  /** Whether a file starts as this format does, which counts for more than its name. */
  recognises?(start: Uint8Array): boolean;
  /** The header, if another file beside this one holds it. It is asked first, and the input need not exist. */
  readSidecar?(input: Input, layout: Layout): Header | undefined;
  /** A format that wraps others, as compression does, gives `findHeader` an input of its own making. */
  readHeader(input: Input, layout: Layout): Header;
  /** Checks that the format can hold the stream, and touches no file. Absent for a format that is only read. */
  container?(stream: NamedStream, encoding: EncodingName | undefined, host: Host): Container;
}

/** With its dot, or empty. */
export const extensionOf = (path: string): string => /(?<=[^/\\])\.[^./\\]*$/.exec(path)?.[0] ?? '';

export const withoutExtension = (path: string): string => path.slice(0, path.length - extensionOf(path).length);
