// Pipes, devices and sockets: bytes that come and go in their own time.
import type { RunControl } from '../block/processor.js';

/** As a path, standard input or output. */
export const STANDARD_STREAM = '-';

export const isStandardInput = (path: string): boolean => [STANDARD_STREAM, '/dev/stdin', '/dev/fd/0'].includes(path);
export const isStandardOutput = (path: string): boolean =>
  [STANDARD_STREAM, '/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'].includes(path);

/** Bytes as a parser sees them. */
export interface Peekable {
  /** Infinite for a pipe, which can be read only forwards. */
  readonly size: number;
  /** Fewer bytes if they end first. */
  bytesAt(position: number, length: number): Uint8Array;
}

export interface ByteSource {
  /** Puts whole frames into `room`, or at the end whatever is left. Gives the bytes, which after the end are 0. */
  read(room: Uint8Array): number | 'waiting';
  close(): void;
}

export interface Reception {
  /** Bytes come in multiples of this. */
  readonly frameBytes: number;
  /** Bytes to drop at the start. */
  readonly skip?: number;
  /** Called when there is more to read after 'waiting'. */
  wake(): void;
}

/** It never waits for a reader, so that Ctrl-C is heard; it is `blocked` instead. */
export interface OutputPipe {
  readonly location: string;
  /** Bytes that the host has taken. */
  readonly size: number;
  readonly blocked: boolean;
  create(): void;
  append(bytes: Uint8Array): void;
  /** Closes once everything is written. */
  end(): void;
  /** What a stalled reader has not taken is dropped. */
  close(): void;
}

/** Standard input and output, named pipes and devices. */
export interface Pipes {
  /** Refuses what cannot give samples, such as a terminal. */
  requireReadable(path: string): void;
  /** Waits for the start of a pipe. That cannot be read twice, so later calls give the same, and `read` goes on from it. */
  header<T>(path: string, parse: (pipe: Peekable) => T): T;
  read(path: string, reception: Reception): ByteSource;
  /** `warn` hears of a named pipe that nothing reads. */
  write(path: string, run: RunControl, warn?: (message: string) => void): OutputPipe;
}

export interface Connection extends ByteSource {
  write(bytes: Uint8Array): void;
}

/** One end of a link that carries samples one way. */
export type Endpoint = {
  readonly host: string;
  readonly port: number;
  /** Whether the address is this end's own, and not the one to connect to. */
  readonly listen: boolean;
} & (
  | { readonly protocol: 'TCP' }
  | { readonly protocol: 'UDP'; readonly numbered: boolean; readonly payloadSize?: number; readonly sendEnd?: boolean }
  | {
      readonly protocol: 'ZeroMQ';
      readonly pattern: 'pub_sub' | 'push_pull';
      readonly key?: string;
      readonly wait?: boolean;
    }
);

export interface SocketReception extends Reception {
  /** Hears of frames that are known to be missing: the network lost them, or they came when the queue was full. */
  lost(frames: number, cause: 'network' | 'overflow'): void;
  warn(message: string): void;
}

export type ByteSink = Pick<OutputPipe, 'size' | 'blocked' | 'append' | 'end' | 'close'>;

export interface Network {
  /** Reading fails, with the cause alone as its message, if the link does. */
  receive(endpoint: Endpoint, reception: SocketReception): ByteSource;
  /** `run.fail` gets the cause alone. No ZeroMQ message splits a frame. */
  send(endpoint: Endpoint, frameBytes: number, run: Pick<RunControl, 'wake' | 'fail'>): ByteSink;
  /** Over TCP. Reading fails, with the cause alone as its message, if the link does or is silent for so long. */
  connect(server: { host: string; port: number; silenceSeconds: number }, reception: Reception): Connection;
}
