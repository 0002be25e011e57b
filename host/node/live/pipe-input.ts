// Standard input, named pipes and devices as sources of samples.

import { constants, createReadStream, openSync, readSync } from 'node:fs';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { isStandardInput, type Peekable } from '../../../core/host.js';
import { statOf } from '../paths.js';
import { codeOf } from '../system-errors.js';
import { claim, isPipe, STANDARD_INPUT } from './standard-streams.js';

const RETRY_MILLISECONDS = 10;
const SKIP_BYTES = 65_536;

/** Pipes whose header planning has read. It cannot be read again, and the samples follow it. */
const begun = new Map<string, { descriptor: number; header: unknown }>();

function readWaiting(descriptor: number, room: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, room);
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MILLISECONDS);
    }
  }
}

/** Reads no further than it is asked to. */
function forwardsOnly(descriptor: number): Peekable {
  let position = 0;
  const take = (length: number) => {
    const bytes = Buffer.alloc(length);
    let [filled, count] = [0, 1];
    for (; filled < length && count > 0; filled += count) count = readWaiting(descriptor, bytes.subarray(filled));
    position += filled;
    return bytes.subarray(0, filled);
  };
  return {
    size: Number.POSITIVE_INFINITY,
    bytesAt(at, length) {
      while (position < at) if (take(Math.min(at - position, SKIP_BYTES)).length === 0) break;
      return take(length);
    },
  };
}

/** Waits for the header, since no graph can be planned without it. */
export function headerInPipe<T>(path: string, parse: (pipe: Peekable) => T): T {
  const known = begun.get(path)?.header;
  if (known) return known as T;
  const descriptor = isStandardInput(path) ? STANDARD_INPUT : openSync(path, 'r');
  const header = parse(forwardsOnly(descriptor));
  begun.set(path, { descriptor, header });
  return header;
}

/** Never waits, not even for a named pipe to get its writer. */
export function openPipe(path: string): Readable {
  const release = isStandardInput(path) ? claim(STANDARD_INPUT) : undefined;
  const flags = constants.O_RDONLY | (statOf(path)?.isFIFO() ? constants.O_NONBLOCK : 0);
  const fd = release ? STANDARD_INPUT : (begun.get(path)?.descriptor ?? openSync(path, flags));
  begun.delete(path);
  const stream = isPipe(fd) ? new Socket({ fd, writable: false }) : createReadStream(path, { fd });
  return stream.on('close', () => release?.());
}
