import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatBytes, formatHertz, formatRate, plural } from '../../core/values/words.js';
import { utf8 } from '../bytes.js';
import { withoutExtension } from '../format.js';
import type { Container, Contents } from '../write/container.js';
import type { NamedStream } from '../write/path-template.js';
import { archiveContainer } from './archive.js';
import { datatypeOf } from './datatype.js';
import { MOST_HERTZ, MOST_METADATA_BYTES, SIGMF_ARCHIVE, SIGMF_PAIR } from './fields.js';
import { capturesAndAnnotations } from './segments.js';

function metadataOf({ spec, share }: NamedStream, encoding: Encoding, contents: Contents) {
  const { type, rate, channels } = spec;
  const shared = channels.every(({ frequency }) => frequency.equals(spec.frequency));
  return {
    global: {
      'core:version': '1.2.5',
      'core:datatype': datatypeOf({ type: type === 'complex' ? type : 'real', encoding }),
      'core:sample_rate': rate.toNumber(),
      'core:recorder': 'phasebank',
      ...(channels.length > 1 && { 'core:num_channels': channels.length }),
      ...(!shared && { 'core:extensions': [{ name: 'phasebank', version: '1.0.0', optional: true }] }),
    },
    ...capturesAndAnnotations(spec, contents, share),
  };
}

const MOST_INDENTED = 10_000;

/** Indented while it is short, and never longer than can be read back. */
function encoded(name: string, metadata: ReturnType<typeof metadataOf>, { warn }: Contents): Uint8Array {
  const { captures, annotations } = metadata;
  const isShort = captures.length + annotations.length <= MOST_INDENTED;
  const bytes = utf8(`${JSON.stringify(metadata, null, isShort ? 2 : 0)}\n`);
  if (bytes.length <= MOST_METADATA_BYTES) return bytes;
  const sizeOf = (value: object) => utf8(JSON.stringify(value)).length + 1;
  let room = MOST_METADATA_BYTES - sizeOf({ ...metadata, captures: [], annotations: [] });
  const fits = (segment: object) => {
    room -= sizeOf(segment);
    return room >= 0;
  };
  const kept = { captures: captures.filter(fits), annotations: annotations.filter(fits) };
  const lost = captures.length + annotations.length - kept.captures.length - kept.annotations.length;
  const what = plural(lost, kept.captures.length < captures.length ? 'tag' : 'annotation');
  if (lost > 0)
    warn?.(`${name} lacks its last ${what}, since metadata is limited to ${formatBytes(MOST_METADATA_BYTES)}`);
  return utf8(`${JSON.stringify({ ...metadata, ...kept })}\n`);
}

function requireExpressible({ rate, channels }: StreamSpec, { bits }: Encoding): void {
  const hint = 'Write a raw format, such as cf32 or f32.';
  if (bits === 24) throw new PhasebankError('SigMF has no 24-bit datatype', { hint: 'Use s16 or f32, or write WAV.' });
  if (rate.compare(1) < 0 || rate.compare(MOST_HERTZ) > 0) {
    throw new PhasebankError(`SigMF holds rates from 1 S/s to 1000 GS/s, not ${formatRate(rate)}`, { hint });
  }
  const far = channels.find(({ frequency }) => frequency.abs().compare(MOST_HERTZ) > 0);
  if (far) throw new PhasebankError(`SigMF holds centres to 1000 GHz, not ${formatHertz(far.frequency)}`, { hint });
}

/** An archive, or a pair of files that is named by either of them or by their stem. */
export function sigmfContainer(host: Host, stream: NamedStream, encoding: Encoding): Container {
  const { name, spec } = stream;
  const stem = name.replace(SIGMF_PAIR, '');
  if ((stem === name && host.isStream(name)) || host.isStream(`${stem}.sigmf-meta`)) {
    throw new PhasebankError('SigMF cannot be written to a pipe or a device', {
      hint: 'Give a name that ends in .sigmf-data, or write WAV or a raw format such as cf32.',
    });
  }
  requireExpressible(spec, encoding);
  const metadata = (contents: Contents) => encoded(name, metadataOf(stream, encoding, contents), contents);
  if (SIGMF_ARCHIVE.test(name))
    return archiveContainer({ spec, encoding }, name, withoutExtension(host.basename(name)), metadata);
  return { spec, encoding, paths: [`${stem}.sigmf-data`, `${stem}.sigmf-meta`], metadata };
}
