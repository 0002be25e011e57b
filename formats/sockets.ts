// Raw samples over UDP, TCP or ZeroMQ. Channels are interleaved sample by sample.

import type { Processor, RunControl, Source } from '../core/block/processor.js';
import { Decoder, Encoder, type Encoding } from '../core/dsp/codec.js';
import { messageOf, PhasebankError } from '../core/errors.js';
import type { ByteSink, ByteSource, Endpoint, Network } from '../core/host.js';
import type { Workspace } from '../core/memory/workspace.js';
import type { Samples, Shape } from '../core/stream/samples.js';
import { plural } from '../core/values/words.js';
import { frameBytes } from './raw.js';

/** After so long with no peer, the user is told what the run waits for. */
const QUIET_MILLISECONDS = 3000;

const LOSSES = {
  network: 'on the way',
  overflow: 'because the flowgraph is slower than the sender',
};
type Loss = keyof typeof LOSSES;

export interface Link {
  readonly network: Network;
  readonly endpoint: Endpoint;
  readonly encoding: Encoding;
  readonly shape: Shape;
  warn(message: string): void;
}

const nameOf = ({ protocol, host, port }: Endpoint) => `${host} port ${port} (${protocol})`;

function failure(action: string, endpoint: Endpoint, samples: number, cause: unknown): PhasebankError {
  const when = samples > 0 ? ` after ${plural(samples, 'sample')}` : '';
  const hint = endpoint.listen
    ? 'Only one end of a link listens, on a free port and an address of its own machine.'
    : 'Check the address, and start the program that listens there first.';
  return new PhasebankError(`cannot ${action} ${nameOf(endpoint)}${when}: ${messageOf(cause)}`, {
    hint: samples > 0 ? undefined : hint,
    cause,
  });
}

export class SocketReader implements Source {
  private readonly bytes: ByteSource;
  private readonly decoder: Decoder;
  private readonly frameBytes: number;
  private readonly reminder: ReturnType<typeof setTimeout>;
  private readonly losses = new Map<Loss, number>();
  private position = 0;

  constructor(
    private readonly link: Link,
    private readonly samples: number,
    workspace: Workspace,
    { wake }: RunControl,
  ) {
    const { network, endpoint, encoding, shape, warn } = link;
    this.decoder = new Decoder(encoding, shape, workspace);
    this.frameBytes = frameBytes(encoding, shape);
    this.bytes = network.receive(endpoint, { frameBytes: this.frameBytes, wake, warn, lost: this.lost });
    this.reminder = setTimeout(() => {
      if (this.position === 0) warn(`still waiting for samples at ${nameOf(endpoint)}`);
    }, QUIET_MILLISECONDS);
  }

  read(most: number): Samples | 'waiting' | undefined {
    const left = this.samples - this.position;
    const count = left > 0 ? this.receive(this.decoder.room(Math.min(most, left))) : 0;
    if (count === 'waiting') return count;
    if (count >= this.frameBytes) {
      this.position += count / this.frameBytes;
      return this.decoder.decode(count / this.frameBytes);
    }
    if (count > 0) this.link.warn(`left out ${plural(count, 'byte')} after the last whole sample; check the format`);
    // The sender learns of the end at once, though other branches may run on.
    this.bytes.close();
    return undefined;
  }

  close(): void {
    clearTimeout(this.reminder);
    this.bytes.close();
    for (const [cause, count] of this.losses) this.link.warn(`lost ${plural(count, 'sample')} ${LOSSES[cause]}`);
  }

  private receive(room: Uint8Array): number | 'waiting' {
    try {
      return this.bytes.read(room);
    } catch (error) {
      const { endpoint } = this.link;
      throw failure(endpoint.listen ? 'receive on' : 'receive from', endpoint, this.position, error);
    }
  }

  private readonly lost = (frames: number, cause: Loss): void => {
    if (!this.losses.has(cause)) this.link.warn(`samples are being lost ${LOSSES[cause]}`);
    this.losses.set(cause, (this.losses.get(cause) ?? 0) + frames);
  };
}

export class SocketWriter implements Processor {
  private readonly bytes: ByteSink;
  private readonly encoder: Encoder;
  private readonly reminder: ReturnType<typeof setTimeout>;

  constructor(
    private readonly link: Link,
    workspace: Workspace,
    run: RunControl,
  ) {
    const { network, endpoint, encoding, shape, warn } = link;
    const size = frameBytes(encoding, shape);
    const action = endpoint.listen ? 'send on' : 'send to';
    const fail = (cause: unknown) => run.fail(failure(action, endpoint, this.bytes.size / size, cause));
    this.encoder = new Encoder(encoding, shape, workspace);
    this.bytes = network.send(endpoint, size, { wake: run.wake, fail });
    this.reminder = setTimeout(() => {
      if (this.blocked && this.bytes.size === 0) warn(`all outputs wait for a receiver at ${nameOf(endpoint)}`);
    }, QUIET_MILLISECONDS);
  }

  get blocked(): boolean {
    return this.bytes.blocked;
  }

  process(x: Samples): void {
    this.bytes.append(this.encoder.interleaved(x));
  }

  flush(): void {
    this.bytes.end();
  }

  close(): void {
    clearTimeout(this.reminder);
    this.bytes.close();
    const { clipped } = this.encoder;
    if (clipped > 0) this.link.warn(`clipped ${plural(clipped, 'value')}; lower the gain, or send floats`);
  }
}
