import { useEffect, useState } from 'react';
import type { PlannedEdge } from '../../../../api/check.js';
import type { RunResult } from '../../../../api/run/result.js';
import type { PlotKind } from '../../../../core/flowgraph/skeleton.js';
import type { VariableControl } from '../../engine/run/controls.js';
import type { Pace } from '../../engine/run/messages.js';
import { engine } from '../engine-client.js';
import { EdgeCard } from './edge-card.js';
import { isActive, RunControl } from './run-control.js';
import { RunFindings } from './run-findings.js';
import { RunToolbar } from './run-toolbar.js';
import { useLatest } from './use-latest.js';
import { Variable, Variables } from './variable-controls.js';
import '../../../plots/figures.css';
import './run.css';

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

/** Text that cannot be read keeps the last controls. */
function useControls(text: string): readonly VariableControl[] {
  const [controls, setControls] = useState<readonly VariableControl[]>([]);
  useEffect(() => {
    const asking = engine.stream('controlsOf', text).subscribe({ next: setControls, error() {} });
    return () => asking.unsubscribe();
  }, [text]);
  return controls;
}

/** Runs a flowgraph, with its controls, plots and results. It fills the height that it is given. */
export function RunPanel({ flowgraph, input, edges, watch, onWatch, onVariable, onProfile, autoStart }: RunPanelProps) {
  const [run] = useState(() => new RunControl());
  const state = useLatest(run.state);
  const controls = useControls(flowgraph.text);
  const [manner, setManner] = useState({ pace: 'auto' as Pace, loop: false, paused: false });
  const [positions, setPositions] = useState(new Map<string, number>());
  // A control's value stands until the flowgraph's own value is edited.
  const [moved, setMoved] = useState(new Map<string, { value: string; from: string }>());
  const variables = Object.fromEntries(
    controls.flatMap(({ name, value }) => {
      const entry = moved.get(name);
      return entry?.from === value && entry.value !== value ? [[name, entry.value]] : [];
    }),
  );
  const watched = Object.entries(watch).map(
    ([edge, kinds]) => [edge, { kinds, position: positions.get(edge) }] as const,
  );
  const settings = { ...manner, watch: Object.fromEntries(watched) };
  const isStale = state.request?.flowgraph.text !== flowgraph.text || state.request.input !== input;
  // A change to a run that has finished shows at once, unless running again would write files or run other text.
  const mayRepeat = state.phase === 'finished' && !isStale && !state.ended?.files.length;

  const start = (changes = {}) => {
    setManner({ ...manner, paused: false });
    run.steer({ ...settings, paused: false });
    const { path, text } = flowgraph;
    run.start({ flowgraph: { path, text }, input, variables: { ...variables, ...changes } });
  };
  const set = async ({ name, value: from }: VariableControl, value: string) => {
    if (isActive(run.state.value)) await run.set(name, value);
    else if (mayRepeat || (state.phase === 'failed' && !isStale)) start({ [name]: value });
    setMoved((before) => new Map(before).set(name, { value, from }));
  };

  // biome-ignore-start lint/correctness/useExhaustiveDependencies: each acts on one event, with the props of that moment
  useEffect(() => run.steer(settings), [JSON.stringify(settings)]);
  useEffect(() => {
    if (mayRepeat && watched.some(([edge, wanted]) => run.historyOf(edge).lacks(wanted))) start();
  }, [JSON.stringify(watched)]);
  useEffect(() => state.ended && void onProfile?.(state.ended.profile), [state.ended]);
  useEffect(() => (autoStart ? start() : undefined), [autoStart]);
  // biome-ignore-end lint/correctness/useExhaustiveDependencies: as above
  useEffect(() => () => run.close(), [run]);

  const unwatched = [...new Set(edges.map(({ from }) => from))].filter((edge) => !Object.hasOwn(watch, edge));
  return (
    <section className="run-panel" aria-label="Run">
      <RunToolbar
        {...{ run, state, manner, isStale, unwatched, onWatch }}
        onManner={setManner}
        onStart={() => start()}
      />
      <div className="run-plots">
        {state.faults.length > 0 && (
          <div role="alert" className="run-faults">
            {state.faults.map(({ message, hint, line }) => (
              <p key={`${line} ${message}`}>
                <b>{message}</b> {hint}
              </p>
            ))}
          </div>
        )}
        {watched.length === 0 && (
          <p className="run-note">Click an edge, or choose one under Watch, to see what it carries.</p>
        )}
        {watched.map(([edge, { kinds }]) => (
          <EdgeCard
            key={edge}
            {...{ edge, kinds }}
            history={run.historyOf(edge)}
            isRunning={isActive(state)}
            onKinds={(chosen) => onWatch(edge, chosen)}
            onChannel={(position) => setPositions((before) => new Map(before).set(edge, position))}
          />
        ))}
      </div>
      <aside className="run-side">
        <Variables controls={controls}>
          {(control) => (
            <Variable
              key={control.name}
              control={control}
              value={Object.hasOwn(variables, control.name) ? variables[control.name] : undefined}
              status={state.variables?.find(({ name }) => name === control.name)}
              onSet={(value) => set(control, value)}
              onKeep={onVariable && ((value) => onVariable(control.name, value))}
            />
          )}
        </Variables>
        <RunFindings {...{ run, state }} />
      </aside>
    </section>
  );
}
