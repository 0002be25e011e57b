// A KiwiSDR puts a `kiwi` chunk before each `data` chunk: the age of its GPS fix, a spare byte, then seconds into the
// GPS week and nanoseconds.

import { Rational } from '../../core/stream/rational.js';
import { unsignedAt } from '../bytes.js';
import { datetimeOf, secondsOf, type Timestamp } from '../tags.js';

const NO_FIX = 255;
/** In seconds. */
const STEP_TOLERANCE = 0.01;
const WEEK = 604_800;
/** 6 January 1980 in seconds since 1970, less the 18 leap seconds by which GPS has led UTC since 2017. */
const GPS_EPOCH = 315_964_800 - 18;

export class KiwiClock {
  /** The chunks do not hold the week, but the recorder's name for the file does. */
  private readonly named?: number;
  private second = 0;
  private readonly early: number[] = [];
  /** The first of each second, by data chunk. */
  readonly timestamps = new Map<number, Timestamp>();

  constructor(fileName: string) {
    const [, ...parts] = /(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z/.exec(fileName) ?? [];
    this.named = secondsOf(`${parts.slice(0, 3).join('-')}T${parts.slice(3).join(':')}Z`)?.toNumber();
  }

  /** `chunk` counts the data chunks before this one. */
  read(body: Uint8Array, chunk: number): void {
    if (body.length < 10 || body[0] === NO_FIX) return;
    const second = unsignedAt(body, 2, 4);
    const inWeek = Rational.of(unsignedAt(body, 6, 4), 1e9).plus(second);
    if (chunk < 3) this.checkFirst(inWeek.toNumber());
    if (second === this.second) return;
    this.second = second;
    const week = this.named && Math.round((this.named - GPS_EPOCH - second) / WEEK);
    const dated = week === undefined ? {} : { datetime: datetimeOf(inWeek.plus(GPS_EPOCH + week * WEEK)) };
    this.timestamps.set(chunk, { gpsSeconds: inWeek.toNumber(), ...dated });
  }

  /** The first stamp may be left over from the receiver's last user. It then does not keep step with the next two. */
  private checkFirst(gpsSeconds: number): void {
    if (this.early.push(gpsSeconds) !== 3) return;
    const [first, second, third] = this.early;
    if (Math.abs(second - first - (third - second)) > STEP_TOLERANCE) this.timestamps.delete(0);
  }
}
