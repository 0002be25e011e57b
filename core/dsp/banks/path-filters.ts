import { framesRemembered, type PathFilterOptions } from '../../kernels/paths.js';
import type { Workspace } from '../../memory/workspace.js';
import type { Samples, Shape } from '../../stream/samples.js';
import { Framer } from '../framer.js';

/**
 * From the D ports of a commutator to M paths: v_r[m] = Σ_q h[r + qM]·x[mD + offset − r − qM].
 * With `paths` and `step` both U, from a transmitter's M paths to U ports: y_p[m] = Σ_q h[p + qU]·u_((p + qU) mod M)[m − q].
 */
export class PathFilters {
  readonly seekable: Framer;

  constructor(options: PathFilterOptions, input: Shape, workspace: Workspace) {
    const window = framesRemembered(options, input.channels) + 1;
    const output = { channels: options.paths, width: input.width };
    const kernel = workspace.kernels.pathFilters(options, input);
    this.seekable = new Framer({ window, hop: 1, offset: 0 }, kernel, { input, output }, workspace);
  }

  process(x: Samples): Samples {
    return this.seekable.process(x);
  }
}
