// What the UDP, TCP and ZeroMQ blocks share.
import { realWhen } from '../../core/block/ports.js';
import type { RunControl } from '../../core/block/processor.js';
import { PhasebankError } from '../../core/errors.js';
import type { Endpoint, Host, Network } from '../../core/host.js';
import { LIMITS } from '../../core/limits.js';
import type { Workspace } from '../../core/memory/workspace.js';
import type { Rational } from '../../core/stream/rational.js';
import { type SampleType, StreamSpec } from '../../core/stream/spec.js';
import { choice, count, hertz, rate, text } from '../../core/values/kinds.js';
import { listOf, quoted } from '../../core/values/words.js';
import { RAW_FORMAT_NAMES, RAW_FORMATS, type RawFormat } from '../../formats/raw.js';
import { SocketReader, SocketWriter } from '../../formats/sockets.js';

interface Context {
  readonly host: Host;
  warn(message: string): void;
}

export const ADDRESS_PARAMS = {
  port: count('The port.', { max: 65_535 }),
  host: text('The name or address to reach, or to listen on; 0.0.0.0 listens on every network.').default('127.0.0.1'),
};

export const SOURCE_PARAMS = {
  sampleRate: rate('Samples per second in each channel.'),
  format: choice("How samples are sent. GNU Radio's complex is cf32, and its float f32.", RAW_FORMAT_NAMES).default(
    'cf32',
  ),
  centerFrequency: hertz('The frequency at the centre of the stream.').default(0),
  channels: count("Channels interleaved sample by sample: GNU Radio's vector length.", { max: LIMITS.paths }).default(
    1,
  ),
  samples: count('The most samples to receive; all if left out.').optional(),
};

export const SINK_PARAMS = {
  format: choice(
    'How samples are sent. By default cf32 or f32, as the stream is complex or not.',
    RAW_FORMAT_NAMES,
  ).optional(),
};

export const received = realWhen('format', 'f32', 'f64', 's32', 's16', 'u16', 's8', 'u8');

export function networkOf({ network }: Host): Network {
  if (network) return network;
  throw new PhasebankError('there are no network sockets on this platform', {
    hint: 'Run it in Node, or record the signal and read that with file_source.',
  });
}

/** Node would take an empty host to mean this machine, or every network. */
export function requireHostName(host: string, parameter: string): void {
  if (/^[\p{L}\d_.-]+$|^[\da-f]*:[\da-f]*:[\w:.%]*$/iu.test(host)) return;
  throw new PhasebankError(`${quoted(host)} is not the name or address of a host`, {
    parameter,
    hint: 'Give it alone, and the port as "port".',
  });
}

function linkTo(endpoint: Endpoint, format: RawFormat, { shape }: StreamSpec, { host, warn }: Context) {
  requireHostName(endpoint.host, 'host');
  return { network: networkOf(host), endpoint, encoding: RAW_FORMATS[format].encoding, shape, warn };
}

interface Stream {
  readonly sampleRate: Rational;
  readonly format: RawFormat;
  readonly centerFrequency: Rational;
  readonly channels: number;
  readonly samples?: number;
}

export function planSource(endpoint: Endpoint, stream: Stream, context: Context) {
  const { format, sampleRate, centerFrequency: frequency, samples = Number.POSITIVE_INFINITY } = stream;
  const out = new StreamSpec({
    type: RAW_FORMATS[format].type,
    rate: sampleRate,
    channels: Array.from({ length: stream.channels }, (_, index) => ({ index, frequency })),
    // Only ZeroMQ has no way to end a stream.
    endless: endpoint.protocol === 'ZeroMQ' && stream.samples === undefined,
  });
  const link = linkTo(endpoint, format, out, context);
  return {
    outputs: { out },
    create: (workspace: Workspace, run: RunControl) => new SocketReader(link, samples, workspace, run),
  };
}

export function planSink(
  endpoint: Endpoint,
  format: RawFormat | undefined,
  input: StreamSpec<SampleType>,
  context: Context,
) {
  const type = input.type === 'complex' ? 'complex' : 'real';
  const fitting = RAW_FORMAT_NAMES.filter((name) => RAW_FORMATS[name].type === type);
  if (format && !fitting.includes(format)) {
    throw new PhasebankError(`${format} holds ${RAW_FORMATS[format].type} samples, but the stream is ${input.type}`, {
      parameter: 'format',
      hint: `Send it as ${listOf(fitting, 'or')}.`,
    });
  }
  const link = linkTo(endpoint, format ?? (type === 'complex' ? 'cf32' : 'f32'), input, context);
  return { outputs: {}, create: (workspace: Workspace, run: RunControl) => new SocketWriter(link, workspace, run) };
}
