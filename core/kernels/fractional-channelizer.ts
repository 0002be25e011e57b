import type { FractionalBank } from './fractional-synthesizer.js';

export interface FractionalReceiver extends FractionalBank {
  /** Whether each channel has a rotator, in place of one FFT for all. */
  readonly rotators: boolean;
}
