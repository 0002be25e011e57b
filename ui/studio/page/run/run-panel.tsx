import type { PlannedEdge } from '../../../../api/check.js';
import type { RunResult } from '../../../../api/run/result.js';
import type { PlotKind } from '../../../../core/flowgraph/skeleton.js';

export interface RunPanelProps {
  /** `path` is where its own paths start from. A change to the text takes effect at the next run. */
  readonly flowgraph: { readonly path?: string; readonly text: string };
  /** A recording or a signal flowgraph, in place of the default input. */
  readonly input?: string;
  /** Those that the panel offers to watch. */
  readonly edges: readonly PlannedEdge[];
  /** By `block`, `block.port`, or the name of one of the flowgraph's inputs. */
  readonly watch: Readonly<Record<string, readonly PlotKind[]>>;
  /** With no kinds, the edge is watched no longer. */
  onWatch(edge: string, kinds: PlotKind[] | undefined): void;
  /** The user asks for a control's value to be written into the flowgraph. Moving the control does not call it. */
  onVariable?(name: string, value: string): void;
  /** Each block's share of the time, when a run or a pass of a loop ends. */
  onProfile?(profile: RunResult['profile']): void;
  /** Only for a user who has just asked to run it. */
  readonly autoStart?: boolean;
}

/** Runs a flowgraph, with its controls, plots and results. It fills the height that it is given. */
export function RunPanel({ watch }: RunPanelProps) {
  return <section aria-label="Run">{Object.keys(watch).join(', ')}</section>;
}
