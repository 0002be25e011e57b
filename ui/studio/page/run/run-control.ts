// The page's side of a run: its engine, and what is known of it.
import { BehaviorSubject, type Subscription } from 'rxjs';
import type { Fault } from '../../../../api/faults.js';
import type { VariableStatus } from '../../../../core/live/timeline.js';
import type { Findings, Progress, RunRequest, RunSettings, RunUpdate } from '../../engine/run/messages.js';
import { EngineClient, type EngineError } from '../engine-client.js';
import { EdgeHistory } from './edge-history.js';
import { Speaker } from './speaker.js';

/** Milliseconds: of silence or of no new samples before the user is told, and for a run to close its files. */
const PATIENCE = { silence: 3000, stop: 1500 };
/** How often the figures in words are renewed. */
const STATUS_MILLISECONDS = 250;
const MOST_WARNINGS = 20;

export interface RunState {
  readonly phase: 'idle' | 'starting' | 'running' | 'stopping' | 'finished' | 'stopped' | 'failed';
  readonly request?: RunRequest;
  readonly progress?: Progress;
  /** `silent` if the engine does not answer, `starved` if it does but no samples move. */
  readonly trouble?: 'silent' | 'starved';
  readonly variables?: readonly VariableStatus[];
  readonly findings?: Findings;
  readonly ended?: RunUpdate['ended'];
  readonly warnings: readonly string[];
  readonly faults: readonly Fault[];
  readonly hasSound?: boolean;
}

export const isActive = ({ phase }: RunState): boolean => ['starting', 'running', 'stopping'].includes(phase);

export class RunControl {
  readonly state = new BehaviorSubject<RunState>({ phase: 'idle', warnings: [], faults: [] });
  readonly speaker = new Speaker();
  /** It outlives a run, since in an exported studio it holds the files that the run wrote. */
  readonly engine = new EngineClient();
  private readonly histories = new Map<string, EdgeHistory>();
  private settings: RunSettings = { watch: {}, pace: 'auto', loop: false, paused: false };
  private run?: Subscription;
  private progress?: Progress;
  private heardAt = 0;
  private movedAt = 0;

  historyOf(edge: string): EdgeHistory {
    const history = this.histories.get(edge) ?? new EdgeHistory();
    this.histories.set(edge, history);
    return history;
  }

  start(request: RunRequest): void {
    if (this.state.value.trouble === 'silent') this.engine.end();
    this.run?.unsubscribe();
    this.progress = undefined;
    this.heardAt = this.movedAt = performance.now();
    this.state.next({ phase: 'starting', request, variables: this.state.value.variables, warnings: [], faults: [] });
    const timer = setInterval(() => this.renew(), STATUS_MILLISECONDS);
    this.run = this.engine.stream('startRun', request, this.settings).subscribe({
      next: (update) => this.receive(update),
      complete: () => this.finish({ phase: this.state.value.phase === 'stopping' ? 'stopped' : 'finished' }),
      error: ({ faults, lost }: EngineError) =>
        this.finish(lost && this.state.value.phase === 'stopping' ? { phase: 'stopped' } : { phase: 'failed', faults }),
    });
    this.run.add(() => clearInterval(timer));
  }

  steer(settings: RunSettings): void {
    this.settings = settings;
    // A lost engine fails the run, which says why.
    if (isActive(this.state.value)) this.engine.call('steerRun', settings).catch(() => {});
  }

  /** Rejects with the faults of a value that the flowgraph cannot take. */
  async set(name: string, value: string): Promise<void> {
    await this.engine.call('setVariable', name, value);
    for (const history of this.histories.values()) history.forgetPeaks();
  }

  /** An engine that does not answer is ended. */
  stop(): void {
    this.change({ phase: 'stopping' });
    this.engine.call('stopRun').catch(() => {});
    const timer = setTimeout(() => this.engine.end(), PATIENCE.stop);
    this.run?.add(() => clearTimeout(timer));
  }

  close(): void {
    this.run?.unsubscribe();
    this.engine.end();
    this.speaker.close();
  }

  private change(changes: Partial<RunState>): void {
    this.state.next({ ...this.state.value, ...changes });
  }

  private finish(changes: Partial<RunState>): void {
    this.change({ ...changes, progress: this.progress, trouble: undefined });
  }

  private renew(): void {
    const now = performance.now();
    if (this.settings.paused || this.state.value.phase !== 'running') this.movedAt = now;
    const [silent, starved] = [this.heardAt, this.movedAt].map((since) => now - since > PATIENCE.silence);
    this.change({ progress: this.progress, trouble: silent ? 'silent' : starved ? 'starved' : undefined });
  }

  private receive({ started, progress, frames = {}, sound, findings, warning, ended }: RunUpdate): void {
    const { phase, warnings, hasSound } = this.state.value;
    this.heardAt = performance.now();
    if (progress && progress.time !== this.progress?.time) this.movedAt = this.heardAt;
    this.progress = progress ?? this.progress;
    if (started) {
      for (const history of this.histories.values()) history.begin(started.looped);
      this.change({
        phase: phase === 'starting' ? 'running' : phase,
        variables: started.variables,
        ...(!started.looped && { findings: undefined }),
      });
    }
    for (const [edge, frame] of Object.entries(frames)) this.historyOf(edge).add(frame);
    if (sound) this.speaker.play(sound.edge, sound.channels);
    if (sound && !hasSound) this.change({ hasSound: true });
    if (warning && !warnings.includes(warning)) this.change({ warnings: [...warnings, warning].slice(-MOST_WARNINGS) });
    if (findings) this.change({ findings });
    if (ended) this.change({ ended });
  }
}
