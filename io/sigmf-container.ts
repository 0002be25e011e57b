import { PhasebankError } from '../core/errors.js';
import type { StreamSpec } from '../core/stream/spec.js';
import { formatHertz, formatRate } from '../core/values/words.js';
import type { Container } from './container.js';
import { isStream } from './paths.js';
import { RAW_FORMATS } from './raw-formats.js';

export const SIGMF_EXTENSION = /\.sigmf-(?:data|meta)$/i;

/** The schema's bound on rates and frequencies. */
const MOST_HERTZ = 1e12;

function metadataOf({ type, rate, channels }: StreamSpec): object {
  const centres = channels.map(({ frequency }) => frequency.toNumber());
  // A capture has one centre, so channels that differ in theirs need a field of our own.
  const shared = centres.every((centre) => centre === centres[0]);
  const centre = shared ? { 'core:frequency': centres[0] } : { 'phasebank:frequencies': centres };
  return {
    global: {
      'core:version': '1.2.5',
      'core:datatype': type === 'complex' ? 'cf32_le' : 'rf32_le',
      'core:sample_rate': rate.toNumber(),
      'core:recorder': 'phasebank',
      ...(channels.length > 1 && { 'core:num_channels': channels.length }),
      ...(!shared && { 'core:extensions': [{ name: 'phasebank', version: '1.0.0', optional: true }] }),
    },
    captures: [{ 'core:sample_start': 0, ...centre }],
    annotations: [],
  };
}

function requireExpressible({ rate, channels }: StreamSpec): void {
  const hint = 'Write a raw format, such as cf32 or f32.';
  if (rate.compare(1) < 0 || rate.compare(MOST_HERTZ) > 0) {
    throw new PhasebankError(`SigMF holds rates from 1 S/s to 1000 GS/s, not ${formatRate(rate)}`, { hint });
  }
  const far = channels.find(({ frequency }) => frequency.abs().compare(MOST_HERTZ) > 0);
  if (far) throw new PhasebankError(`SigMF holds centres to 1000 GHz, not ${formatHertz(far.frequency)}`, { hint });
}

/** A pair of files, named by either of them or by their stem. */
export function sigmfContainer(name: string, spec: StreamSpec): Container {
  const stem = name.replace(SIGMF_EXTENSION, '');
  if (/\.sigmf$/i.test(name) || (stem === name && isStream(name))) {
    throw new PhasebankError(`SigMF is written as a pair of files, which ${name} cannot hold`, {
      hint: 'Give a name that ends in .sigmf-data.',
    });
  }
  requireExpressible(spec);
  return {
    spec,
    encoding: RAW_FORMATS.cf32.encoding,
    paths: [`${stem}.sigmf-data`, `${stem}.sigmf-meta`],
    begin([, meta]) {
      meta.append(Buffer.from(`${JSON.stringify(metadataOf(spec), null, 2)}\n`));
      meta.close();
    },
  };
}
