// A KiwiSDR puts a `kiwi` chunk before each `data` chunk: the age of its GPS fix, a spare byte, then seconds into the
// GPS week and nanoseconds.
import { basename } from 'node:path';
import { Rational } from '../../core/stream/rational.js';
import { datetimeOf, secondsOf, type Timestamp } from '../tags.js';

const NO_FIX = 255;
const WEEK = 604_800;
/** 6 January 1980 in seconds since 1970, less the 18 leap seconds by which GPS has led UTC since 2017. */
const GPS_EPOCH = 315_964_800 - 18;

export class KiwiClock {
  /** The chunks do not hold the week, but the recorder's name for the file does. */
  private readonly named?: number;
  private second = 0;

  constructor(path: string) {
    const [, ...parts] = /(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z/.exec(basename(path)) ?? [];
    this.named = secondsOf(`${parts.slice(0, 3).join('-')}T${parts.slice(3).join(':')}Z`)?.toNumber();
  }

  /** The first timestamp of each second, and otherwise undefined. */
  read(body: Buffer): Timestamp | undefined {
    if (body.length < 10 || body[0] === NO_FIX || body.readUInt32LE(2) === this.second) return undefined;
    this.second = body.readUInt32LE(2);
    const inWeek = Rational.of(body.readUInt32LE(6), 1e9).plus(this.second);
    const gpsSeconds = inWeek.toNumber();
    if (this.named === undefined) return { gpsSeconds };
    const week = Math.round((this.named - GPS_EPOCH - this.second) / WEEK);
    return { gpsSeconds, datetime: datetimeOf(inWeek.plus(GPS_EPOCH + week * WEEK)) };
  }
}
