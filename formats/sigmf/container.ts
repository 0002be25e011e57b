import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { withoutExtension } from '../format.js';
import type { Container, Contents } from '../write/container.js';
import type { NamedStream } from '../write/path-template.js';
import { archiveContainer } from './archive.js';
import { datatypeOf } from './datatype.js';
import { MOST_HERTZ, SIGMF_ARCHIVE, SIGMF_PAIR } from './fields.js';
import { metadataText } from './metadata-text.js';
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
  const metadata = (contents: Contents) => metadataText(name, metadataOf(stream, encoding, contents), contents);
  if (SIGMF_ARCHIVE.test(name))
    return archiveContainer({ spec, encoding }, name, withoutExtension(host.basename(name)), metadata);
  return { spec, encoding, paths: [`${stem}.sigmf-data`, `${stem}.sigmf-meta`], metadata };
}
