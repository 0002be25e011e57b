import type { Encoding } from '../../core/dsp/codec.js';
import { PhasebankError } from '../../core/errors.js';
import type { StreamSpec } from '../../core/stream/spec.js';
import { formatHertz, formatRate } from '../../core/values/words.js';
import { isStream } from '../paths.js';
import { SIGMF_PAIR } from '../raw-formats.js';
import type { Container, Contents } from '../write/container.js';
import { datatypeOf } from './datatype.js';
import { capturesAndAnnotations, MOST_HERTZ } from './segments.js';

function metadataOf(spec: StreamSpec, encoding: Encoding, contents: Contents): object {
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
    ...capturesAndAnnotations(spec, contents),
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

/** A pair of files, named by either of them or by their stem. */
export function sigmfContainer(name: string, spec: StreamSpec, encoding: Encoding): Container {
  const stem = name.replace(SIGMF_PAIR, '');
  if (/\.sigmf$/i.test(name) || (stem === name && isStream(name)) || isStream(`${stem}.sigmf-meta`)) {
    throw new PhasebankError(`SigMF is written as a pair of files, which ${name} cannot hold`, {
      hint: 'Give a name that ends in .sigmf-data.',
    });
  }
  requireExpressible(spec, encoding);
  return {
    spec,
    encoding,
    paths: [`${stem}.sigmf-data`, `${stem}.sigmf-meta`],
    metadata: (contents) => Buffer.from(`${JSON.stringify(metadataOf(spec, encoding, contents), null, 2)}\n`),
  };
}
