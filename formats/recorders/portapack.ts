// A PortaPack writes X.TXT beside X.C16 or X.C8, with lines such as sample_rate=500000 and center_frequency=433920000.
import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import { Rational } from '../../core/stream/rational.js';
import { quoted } from '../../core/values/words.js';
import { plainName } from '../compression/index.js';
import { type FileFormat, withoutExtension } from '../format.js';

const MOST_TEXT_BYTES = 65_536;

function textFileOf(host: Host, path: string): string | undefined {
  if (!/\.c(?:8|16)$/i.test(path)) return undefined;
  return ['.TXT', '.txt'].map((end) => withoutExtension(path) + end).find((each) => host.stat(each)?.kind === 'file');
}

/** The raw format, which also reads the text file of a capture that has one. */
export const withPortapackText = (raw: FileFormat): FileFormat => ({
  ...raw,
  readHeader(input, layout) {
    const header = raw.readHeader(input, layout);
    const path = textFileOf(input.host, plainName(input.path));
    if (path === undefined) return header;
    const text = input.host.readText(path, MOST_TEXT_BYTES);
    const [sampleRate, centerFrequency] = ['sample_rate', 'center_frequency'].map((key) => {
      const value = new RegExp(String.raw`^[^\S\r\n]*${key}[^\S\r\n]*=(.*)`, 'im').exec(text)?.[1].trim();
      if (value === undefined) return undefined;
      if (/^\d{1,12}(?:\.\d{1,9})?$/.test(value)) return Number(value) > 0 ? Rational.fromDecimal(value) : undefined;
      throw new PhasebankError(`${key} in ${path} must be a number, not ${quoted(value)}`);
    });
    return { ...header, sampleRate, centerFrequency, files: [...header.files, path] };
  },
});
