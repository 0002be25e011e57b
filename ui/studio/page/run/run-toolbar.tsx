import type { Pace, RunSettings } from '../../engine/run/messages.js';
import { isActive, type RunControl, type RunState } from './run-control.js';
import { RunStatus } from './run-status.js';

type Manner = Omit<RunSettings, 'watch'>;

const PACES: readonly [Pace, string][] = [
  ['auto', 'automatic'],
  ['full', 'full speed'],
  [10, '10 ×'],
  [1, 'real time'],
  [0.1, '1/10'],
  [0.01, '1/100'],
  [0.001, '1/1000'],
];

interface RunToolbarProps {
  readonly run: RunControl;
  readonly state: RunState;
  readonly manner: Manner;
  /** Whether the flowgraph is no longer the one that was run. */
  readonly isStale: boolean;
  readonly unwatched: readonly string[];
  onStart(): void;
  onManner(manner: Manner): void;
  onWatch(edge: string, kinds: ['auto']): void;
}

export function RunToolbar({ run, state, manner, isStale, unwatched, onStart, onManner, onWatch }: RunToolbarProps) {
  const active = isActive(state);
  const paused = active && manner.paused;
  return (
    <header className="run-toolbar">
      <button type="button" className={!active || isStale ? 'primary' : undefined} onClick={onStart}>
        {!active ? 'Run' : isStale ? 'Restart with the edits' : 'Restart'}
      </button>
      <button type="button" disabled={!active} onClick={() => onManner({ ...manner, paused: !paused })}>
        {paused ? 'Resume' : 'Pause'}
      </button>
      <button type="button" disabled={!active} onClick={() => run.stop()}>
        Stop
      </button>
      <label>
        Pace
        <select
          aria-label="Pace"
          value={manner.pace}
          onChange={({ target }) => onManner({ ...manner, pace: PACES[target.selectedIndex][0] })}
        >
          {PACES.map(([pace, label]) => (
            <option key={pace} value={pace}>
              {label}
            </option>
          ))}
        </select>
      </label>
      <label>
        <input type="checkbox" checked={manner.loop} onChange={() => onManner({ ...manner, loop: !manner.loop })} />
        Loop
      </label>
      {state.hasSound && (
        <label>
          Volume
          <input
            type="range"
            max={1}
            step={0.05}
            defaultValue={run.speaker.volume}
            onChange={({ target }) => {
              run.speaker.volume = target.valueAsNumber;
            }}
          />
        </label>
      )}
      <RunStatus {...{ state, paused }} />
      {unwatched.length > 0 && (
        <select aria-label="Watch an edge" value="" onChange={({ target }) => onWatch(target.value, ['auto'])}>
          <option value="">Watch…</option>
          {unwatched.map((edge) => (
            <option key={edge}>{edge}</option>
          ))}
        </select>
      )}
    </header>
  );
}
