import { PhasebankError } from '../../core/errors.js';
import { nameOf } from '../../core/kernels/encoding.js';
import { formatHertz, formatRate, plural } from '../../core/values/words.js';
import { type Auxi, parseAuxi } from './auxi.js';
import { parseFormat, type WavFormat } from './format.js';

const described = ({ tracks, encoding, rate }: WavFormat) =>
  `${plural(tracks, 'track')} of ${nameOf(encoding)} at ${formatRate(rate, 12)}`;

function requireSame(first: string, later: string): void {
  if (first === later) return;
  throw new PhasebankError(`a WAV file with ${first} is followed by one with ${later}`, {
    hint: 'Only parts of one recording can be joined.',
  });
}

/** What the chunks say of the samples. Where WAV files follow each other, all must say the same. */
export class WavFacts {
  format?: WavFormat;
  auxi?: Auxi;

  note(id: string, body: () => Uint8Array, bigEndian: boolean): void {
    if (id === 'fmt ') {
      const format = parseFormat(body(), bigEndian);
      this.format ??= format;
      requireSame(described(this.format), described(format));
    } else if (id === 'auxi') {
      const auxi = parseAuxi(body(), bigEndian);
      this.auxi ??= auxi;
      const [first, later] = [this.auxi, auxi].map(
        ({ centre }) => centre && `its centre at ${formatHertz(centre, 12)}`,
      );
      if (first && later) requireSame(first, later);
    }
  }
}
