const TURN = 2 * Math.PI;
const DAMPING = Math.SQRT1_2;

/** In radians per sample. */
export interface PllSettings {
  readonly proportional: number;
  readonly integral: number;
  readonly lowest: number;
  readonly highest: number;
}

/** From the noise bandwidth, the centre and the range, each in cycles per sample. */
export function pllSettings(bandwidth: number, centre: number, range: number): PllSettings {
  const theta = bandwidth / (DAMPING + 1 / (4 * DAMPING));
  const scale = 4 / (1 + 2 * DAMPING * theta + theta ** 2);
  return {
    proportional: scale * DAMPING * theta,
    integral: scale * theta ** 2,
    lowest: TURN * (centre - range),
    highest: TURN * (centre + range),
  };
}

const wrapped = (angle: number) => angle - TURN * Math.round(angle / TURN);

/** A second-order loop. It sees only a sample's angle, and coasts through silence and NaN. */
export class Pll {
  phase = 0;
  frequency: number;

  constructor({ lowest, highest }: PllSettings) {
    this.frequency = (lowest + highest) / 2;
  }

  advance(re: number, im: number, { proportional, integral, lowest, highest }: PllSettings): void {
    const error = re * re + im * im > 0 ? wrapped(Math.atan2(im, re) - this.phase) : 0;
    const frequency = this.frequency + integral * error;
    this.phase = wrapped(this.phase + frequency + proportional * error);
    this.frequency = Math.min(highest, Math.max(lowest, frequency));
  }
}
