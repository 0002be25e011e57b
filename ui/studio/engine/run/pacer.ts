import type { LiveRun } from '../../../../core/live/live-run.js';
import type { Plan, PlannedBlock } from '../../../../core/plan/plan.js';
import { carriesPackets } from '../../../../core/stream/packets.js';
import type { Pace, Progress } from './messages.js';

/** By default a shorter signal is slowed to last this many seconds, and a longer one is not paced. */
const WATCHABLE = { least: 4, most: 30 };
/** Seconds of lost time that a run may make up by going faster. */
const MOST_DEBT = 0.3;
/** Seconds over which its speed is measured. */
const WINDOW = 1;

/** Whether a block holds the run to a pace of its own: a radio, a pipe or a throttle. */
const setsPace = ({ declaration, plan }: PlannedBlock, { host }: Plan) =>
  declaration.type === 'rtl_tcp' || plan.longestChunk !== undefined || plan.reads?.some((path) => host.isStream(path));

/** Lets a run's sources move on with the clock. */
export class Pacer {
  private readonly duration?: number;
  private readonly isEndless: boolean;
  private readonly hasOwnPace: boolean;
  private readonly hasRadio: boolean;
  private wanted?: number;
  private limit = 0;
  private clock = performance.now();
  private window = { seconds: 0, time: 0 };
  private speed?: number;

  constructor(
    plan: Plan,
    private readonly live: LiveRun,
  ) {
    const sources = plan.blocks.filter(({ inputEdges }) => inputEdges.length === 0);
    const duration = sources.reduce((most, { plan: { length = Number.NaN }, outputEdges: [{ spec }] }) => {
      if (spec.endless) return most;
      return Math.max(most, carriesPackets(spec) ? Number.NaN : length / spec.rate.toNumber());
    }, 0);
    this.duration = duration > 0 ? duration : undefined;
    this.isEndless = duration === 0;
    this.hasOwnPace = plan.blocks.some((block) => setsPace(block, plan));
    this.hasRadio = sources.some(({ declaration }) => declaration.type === 'rtl_tcp');
  }

  /** Whether its sound can be played as it comes. */
  get isRealTime(): boolean {
    return this.wanted === 1 || (this.wanted === undefined && this.hasOwnPace);
  }

  get progress(): Progress {
    const { duration, speed, wanted = this.hasRadio ? 1 : undefined } = this;
    return { time: this.live.time, duration, wanted, speed };
  }

  choose(pace: Pace, audience: { readonly watching: boolean; readonly listening: boolean }): void {
    const wanted = pace === 'auto' ? this.automatic(audience) : pace === 'full' ? undefined : pace;
    if (wanted === this.wanted) return;
    const { time } = this.live;
    [this.wanted, this.limit, this.speed, this.window] = [wanted, time, undefined, { seconds: 0, time }];
    this.live.runUntil(wanted === undefined ? Infinity : time);
  }

  /** Call it often. */
  tick(): void {
    const { live, wanted, window } = this;
    const { time } = live;
    const seconds = (performance.now() - this.clock) / 1000;
    this.clock += 1000 * seconds;
    if (live.paused) return;
    window.seconds += seconds;
    if (window.seconds >= WINDOW) {
      this.speed = (time - window.time) / window.seconds;
      this.window = { seconds: 0, time };
    }
    if (wanted === undefined) return;
    this.limit = Math.min(this.limit + wanted * seconds, time + wanted * MOST_DEBT);
    live.runUntil(this.limit);
  }

  private automatic({ watching, listening }: { watching: boolean; listening: boolean }): number | undefined {
    if (this.hasOwnPace) return undefined;
    if (listening || this.isEndless) return 1;
    const { duration = WATCHABLE.least } = this;
    if (!watching || duration > WATCHABLE.most) return undefined;
    return Math.min(1, duration / WATCHABLE.least);
  }
}
