// The auxi chunk of SpectraVue, HDSDR, SDR# and SDRuno: start and stop as Windows SYSTEMTIMEs, then the centre in Hz.
// SDR Console puts XML there instead.

import { Rational } from '../../core/stream/rational.js';
import { latin1, unsignedAt, viewOf } from '../bytes.js';
import { datetimeOf, inUtc, startOf } from '../tags.js';
import type { Contents } from '../write/container.js';

const STOP_AT = 16;
const CENTRE_AT = 32;
const RATE_AT = 36;
const AUXI_BYTES = 164;

export interface Auxi {
  readonly centre?: Rational;
  readonly datetime?: string;
}

function writeTime(body: DataView, at: number, seconds: Rational): void {
  const time = new Date(seconds.times(1000).floor());
  const date = [time.getUTCFullYear(), time.getUTCMonth() + 1, time.getUTCDay(), time.getUTCDate()];
  const clock = [time.getUTCHours(), time.getUTCMinutes(), time.getUTCSeconds(), time.getUTCMilliseconds()];
  for (const [i, field] of [...date, ...clock].entries()) body.setUint16(at + 2 * i, field, true);
}

/** The times come from the tags, never from the clock. */
export function auxiBody(centre: number, rate: Rational, contents?: Contents): Uint8Array {
  const body = new Uint8Array(AUXI_BYTES);
  const view = viewOf(body);
  const start = contents && startOf(contents.tags);
  if (start) {
    writeTime(view, 0, start);
    writeTime(view, STOP_AT, start.plus(Rational.of(contents.samples, rate)));
  }
  view.setUint32(CENTRE_AT, centre, true);
  view.setUint32(RATE_AT, rate.round(), true);
  return body;
}

function parseXml(text: string): Auxi {
  const centre = Number(/RadioCenterFreq="(\d{1,12})"/.exec(text)?.[1]);
  const seconds = Number(/UTCSeconds="(\d{1,12})"/.exec(text)?.[1]);
  return {
    centre: centre ? Rational.of(centre) : undefined,
    datetime: seconds ? datetimeOf(Rational.of(seconds)) : undefined,
  };
}

/** A centre of 0 is one that the recorder did not know. */
export function parseAuxi(body: Uint8Array, bigEndian: boolean): Auxi {
  // Without its zeros, ASCII in UTF-16 is plain ASCII.
  const text = latin1(body).replaceAll('\0', '');
  if (/<\?xml|<SDR-XML-Root/.test(text)) return parseXml(text);
  if (body.length < CENTRE_AT + 4) return {};
  const field = (at: number, bytes: number) => unsignedAt(body, at, bytes, bigEndian);
  const part = (i: number, digits = 2) => String(field(2 * i, 2)).padStart(digits, '0');
  const centre = field(CENTRE_AT, 4);
  return {
    centre: centre ? Rational.of(centre) : undefined,
    datetime: inUtc(`${part(0, 4)}-${part(1)}-${part(3)}T${part(4)}:${part(5)}:${part(6)}.${part(7, 3)}Z`),
  };
}
