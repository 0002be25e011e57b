// A KiwiSDR puts a `kiwi` chunk before each `data` chunk: the age of its GPS fix, a spare byte, then seconds into the
// GPS week and nanoseconds.

import { Rational } from '../../core/stream/rational.js';
import { unsignedAt } from '../bytes.js';
import { datetimeOf, secondsOf, type Timestamp } from '../tags.js';

const NO_FIX = 255;
const WEEK = 604_800;
/** 6 January 1980 in seconds since 1970, less the 18 leap seconds by which GPS has led UTC since 2017. */
const GPS_EPOCH = 315_964_800 - 18;

export class KiwiClock {
  /** The chunks do not hold the week, but the recorder's name for the file does. */
  private readonly named?: number;
  private second = 0;

  constructor(fileName: string) {
    const [, ...parts] = /(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z/.exec(fileName) ?? [];
    this.named = secondsOf(`${parts.slice(0, 3).join('-')}T${parts.slice(3).join(':')}Z`)?.toNumber();
  }

  /** The first timestamp of each second, and otherwise undefined. */
  read(body: Uint8Array): Timestamp | undefined {
    if (body.length < 10 || body[0] === NO_FIX || unsignedAt(body, 2, 4) === this.second) return undefined;
    this.second = unsignedAt(body, 2, 4);
    const inWeek = Rational.of(unsignedAt(body, 6, 4), 1e9).plus(this.second);
    const gpsSeconds = inWeek.toNumber();
    if (this.named === undefined) return { gpsSeconds };
    const week = Math.round((this.named - GPS_EPOCH - this.second) / WEEK);
    return { gpsSeconds, datetime: datetimeOf(inWeek.plus(GPS_EPOCH + week * WEEK)) };
  }
}
