import type { Workspace } from '../../memory/workspace.js';
import type { Shape } from '../../stream/samples.js';
import { CARRIER_BLOCK, CarrierLoop } from './carrier-loop.js';
import { CarrierTrack } from './carrier-track.js';
import { CARRIER_WINDOW, CarrierTrials } from './carrier-trials.js';
import type { Constellation } from './constellation.js';
import { Equalizer } from './equalizer.js';
import { LookAhead } from './look-ahead.js';

export interface CarrierOptions {
  readonly constellation: Constellation;
  /** The settled noise bandwidth over the symbol rate. */
  readonly bandwidth: number;
  /** The equaliser's taps on each side of its centre. */
  readonly reach: number;
}

/** Runs a carrier loop on each channel, a block at a time. */
export class CarrierRecovery extends LookAhead {
  readonly loops: readonly CarrierLoop[];

  constructor({ constellation, bandwidth, reach }: CarrierOptions, shape: Shape, workspace: Workspace) {
    const tools = {
      constellation,
      bandwidth,
      equalizer: new Equalizer(reach, CARRIER_WINDOW, workspace),
      track: new CarrierTrack(constellation, CARRIER_WINDOW, workspace),
      trials: new CarrierTrials(constellation, bandwidth, workspace),
    };
    const weights = workspace.buffer(shape).take(2 * reach + 1);
    const loops = Array.from({ length: shape.channels }, (_, c) => new CarrierLoop(tools, weights.channel(c)));
    const sizes = { window: CARRIER_WINDOW, hop: CARRIER_BLOCK, margin: reach, ratio: 1 };
    super({ ...sizes, work: (c, x, known, y) => loops[c].process(x, known, y) }, shape, workspace);
    this.loops = loops;
  }
}
