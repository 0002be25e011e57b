import type { Observer } from 'rxjs';
import { type Flowgraph, parseFlowgraph } from '../../../../api/flowgraph.js';
import { type Experiment, loadWithAllFaults, planExperiment } from '../../../../api/run/experiment.js';
import { foundInWords, resultRows } from '../../../../api/run/findings-text.js';
import type { RunHandle } from '../../../../api/run/handle.js';
import { measurementsOf, type RunResult } from '../../../../api/run/result.js';
import { type RunFlowgraphOptions, startWatched } from '../../../../api/run/run.js';
import { withSetup } from '../../../../api/run/with-setup.js';
import type { Verdict } from '../../../../core/flowgraph/expectation.js';
import type { LiveRun } from '../../../../core/live/live-run.js';
import { sumOf } from '../../../../core/measure/levels.js';
import type { EngineSetup } from '../index.js';
import type { RunRequest, RunSettings, RunUpdate } from './messages.js';
import { Pacer } from './pacer.js';
import { withoutSpeaker } from './sound.js';
import { hiddenEdges, Watchers, watchedEdges } from './watchers.js';

const FRAME_MILLISECONDS = 50;
/** Results so far are worked out this often at most, and take no more than this share of the time. */
const FINDINGS = { milliseconds: 400, share: 0.03 };

/** One run of the flowgraph, once it is planned. */
interface Pass {
  readonly experiment: Experiment;
  readonly live: LiveRun;
  readonly pacer: Pacer;
  readonly watchers: Watchers;
}

const checkOf = (verdict: Verdict | RunResult['expectations'][number]) => ({
  check: verdict.check,
  ok: verdict.ok,
  found: foundInWords(verdict),
});

/** Runs a flowgraph for the page: once, in a loop, or again whenever a change cannot be made live. */
export class Session {
  private variables: Record<string, string>;
  private handle?: RunHandle;
  private pass?: Pass;
  private next?: 'restart' | 'stop';
  private findingsDue = 0;

  constructor(
    private readonly setup: EngineSetup,
    private readonly request: RunRequest,
    private settings: RunSettings,
    private readonly page: Observer<RunUpdate>,
  ) {
    this.variables = { ...request.variables };
    const timer = setInterval(() => this.tick(), FRAME_MILLISECONDS);
    this.runPasses()
      .finally(() => clearInterval(timer))
      .then(
        () => page.complete(),
        (error) => page.error(error),
      );
  }

  steer(settings: RunSettings): void {
    this.settings = settings;
    if (!this.pass || this.pass.live.over) return;
    const { experiment, live, pacer, watchers } = this.pass;
    if (hiddenEdges(experiment, settings.watch).length > 0) {
      this.end('restart');
      return;
    }
    watchers.watch(settings.watch);
    pacer.choose(settings.pace, watchers.audience);
    if (settings.paused) live.paused = true;
    else live.resume();
  }

  async set(name: string, value: string): Promise<void> {
    try {
      if (this.pass?.live.timeline.statusOf(name).live) {
        this.pass.live.set({ variable: name, value });
        this.variables[name] = value;
        return;
      }
    } catch {
      // What a block refuses in mid-run, such as a filter of another length, it may take from the start.
    }
    const options = { ...this.options, variables: { ...this.variables, [name]: value }, warn() {} };
    await withSetup(options, (setup) => planExperiment(setup, loadWithAllFaults(setup, this.flowgraph)));
    this.variables[name] = value;
    this.end('restart');
  }

  stop(): void {
    this.end('stop');
  }

  private get flowgraph(): Flowgraph {
    const { text, path } = this.request.flowgraph;
    return parseFlowgraph(text, { path });
  }

  private get options(): RunFlowgraphOptions {
    const { host, blocks } = this.setup;
    const warn = (warning: string) => this.page.next({ warning });
    return { host: withoutSpeaker(host), blocks, input: this.request.input, variables: { ...this.variables }, warn };
  }

  private end(next: 'restart' | 'stop'): void {
    if (this.next !== 'stop') this.next = next;
    // `runPasses` reports a failure.
    this.handle?.stop().catch(() => {});
  }

  private async runPasses(): Promise<void> {
    for (let looped = false; ; looped = !this.next) {
      [this.next, this.pass] = [undefined, undefined];
      this.handle = startWatched(
        this.flowgraph,
        this.options,
        async (_setup, experiment, live) => void this.begin(experiment, live, looped),
        (experiment) => watchedEdges(experiment, this.settings.watch),
      );
      const result = await this.handle.done;
      if (this.next === 'restart') continue;
      this.conclude(result);
      if (this.next === 'stop' || !this.settings.loop) return;
      // A pass that is over at once must not flood the page.
      await new Promise((resolve) => setTimeout(resolve, FRAME_MILLISECONDS - 1000 * result.seconds));
      if (this.next === 'stop') return;
    }
  }

  private begin(experiment: Experiment, live: LiveRun, looped: boolean): void {
    const { timeline } = live;
    this.page.next({ started: { variables: timeline.names.map((name) => timeline.statusOf(name)), looped } });
    const pacer = new Pacer(experiment.plan, live);
    const watchers = new Watchers(experiment, live, pacer, (update) => this.page.next(update));
    this.pass = { experiment, live, pacer, watchers };
    // A loop goes on showing the findings of its last whole pass.
    this.findingsDue = looped ? Infinity : performance.now() + FINDINGS.milliseconds;
    this.steer(this.settings);
  }

  /** Every tick sends something, so that silence tells the page of a hang. */
  private tick(): void {
    if (!this.pass || this.pass.live.over) {
      this.page.next({});
      return;
    }
    const { live, pacer, watchers } = this.pass;
    try {
      pacer.tick();
      const isDue = !live.paused && performance.now() >= this.findingsDue;
      const findings = isDue ? this.findingsSoFar(this.pass) : undefined;
      this.page.next({ progress: pacer.progress, frames: watchers.frames(), findings });
    } catch (error) {
      this.page.error(error);
    }
  }

  private findingsSoFar({ live, experiment }: Pass) {
    const began = performance.now();
    const { results } = live.soFar();
    const checks = experiment.expectations.map((each) => checkOf(each.judge({ status: 'complete', results })));
    this.findingsDue = began + Math.max(FINDINGS.milliseconds, (performance.now() - began) / FINDINGS.share);
    return { results: resultRows(measurementsOf({ results })), checks, final: false };
  }

  private conclude(result: RunResult): void {
    const { status, seconds, outputs, expectations } = result;
    const isWhole = status === 'complete';
    // Most of a paced run is waiting, so a share is of the time that blocks took.
    const busy = sumOf(result.profile.map((row) => row.seconds));
    const profile = result.profile.map((row) => ({ ...row, share: row.seconds / busy || 0 }));
    const files = outputs
      .flatMap(({ path }) => [path, path.replace(/\.sigmf-data$/, '.sigmf-meta')])
      .filter((path, i, all) => path !== all[i - 1] && this.setup.host.exists(path));
    this.page.next({
      progress: this.pass?.pacer.progress,
      frames: this.pass?.watchers.frames(isWhole),
      // An interrupted run fails every check, so the page keeps the verdicts so far.
      findings: isWhole ? { results: resultRows(result), checks: expectations.map(checkOf), final: true } : undefined,
      ended: { status, profile, seconds, files },
    });
  }
}
