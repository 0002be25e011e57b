// Files that the API holds in memory, laid over those of a host.

import type { Host, InputFile } from '../core/host.js';
import { defaultHost } from '../core/platform/default.js';
import { textOfFile } from '../core/platform/reading.js';
import shippedTexts from '../core/platform/shipped.json' with { type: 'json' };
import { isMapping } from '../core/values/scope.js';

/** A file in memory. Its name tells what a path would: the format, and perhaps the rate and centre. */
export interface FileBytes {
  readonly name: string;
  readonly bytes: Uint8Array | ArrayBuffer;
}

export interface HostOptions {
  /** Where files are read and written. By default Node's file system, and none in a browser. */
  readonly host?: Host;
}

export const isFileBytes = (value: unknown): value is FileBytes =>
  isMapping(value) &&
  typeof value.name === 'string' &&
  (value.bytes instanceof Uint8Array || value.bytes instanceof ArrayBuffer);

/** The caller's host, with `files` added. One that lacks the shipped flowgraphs gets them too. */
export function hostOf({ host = defaultHost() }: HostOptions, files: readonly FileBytes[] = []): Host {
  const folder = host.shippedFlowgraphs();
  const shipped = Object.entries(host.exists(folder) ? {} : shippedTexts).map(([name, text]) => ({
    name: host.join(folder, name),
    bytes: new TextEncoder().encode(text),
  }));
  return shipped.length + files.length === 0 ? host : withFiles(host, [...shipped, ...files]);
}

/** A recording's path, with options whose host has it there, even if it was given as bytes. */
export function onHost<Options extends HostOptions>(
  recording: string | readonly string[] | FileBytes,
  options: Options,
): [path: string | readonly string[], options: Options] {
  if (!isFileBytes(recording)) return [recording, options];
  return [recording.name, { ...options, host: hostOf(options, [recording]) }];
}

function withFiles(host: Host, files: readonly FileBytes[]): Host {
  const held = new Map(
    files.map(({ name, bytes }) => [host.resolve(name), bytes instanceof Uint8Array ? bytes : new Uint8Array(bytes)]),
  );
  const either =
    <Rest extends unknown[], T>(
      outer: (path: string, ...rest: Rest) => T,
      inner: (bytes: Uint8Array, path: string, ...rest: Rest) => T,
    ) =>
    (path: string, ...rest: Rest): T => {
      const bytes = held.get(host.resolve(path));
      return bytes ? inner(bytes, path, ...rest) : outer(path, ...rest);
    };
  return {
    ...host,
    exists: either(host.exists, () => true),
    isStream: either(host.isStream, () => false),
    stat: either(host.stat, ({ length }) => ({ kind: 'file', size: length, revision: '' }) as const),
    readBytes: either(host.readBytes, (bytes) => bytes),
    readText: either(host.readText, (bytes, path, most) => textOfFile(path, opened(bytes), most)),
    open: either(host.open, (bytes) => opened(bytes)),
  };
}

const opened = (bytes: Uint8Array): InputFile => ({
  size: bytes.length,
  read(room, position) {
    const piece = bytes.subarray(position, position + room.length);
    room.set(piece);
    return piece.length;
  },
  close() {},
});
