import type { Circuit } from './circuit.js';
import type { RunningSource, RunningStep } from './running-step.js';

/** While a source waits, no other adds to a join's queue that holds more samples than this. */
const MOST_BACKLOG = 262_144;

/** Chooses the source to pull: the earliest in signal time, of those that no join is already ahead on. */
export class Scheduler {
  /** The sources still to be pulled, the earliest last. One sort serves many pulls. */
  private round: RunningSource[] = [];
  /** The earliest time of those that were pulled in this round. It ends when one of them is due again. */
  private horizon = Infinity;
  private blockable: RunningStep[] = [];

  constructor(
    private readonly circuit: Circuit,
    /** Moves one chunk, and is false if the source has to wait. */
    private readonly pull: (source: RunningSource) => boolean,
  ) {}

  /** Pulls at most one chunk. */
  next(): 'moved' | 'waiting' | 'finished' {
    const due = this.round.pop();
    if (due?.active && due.time <= this.horizon && !this.isBlocked() && this.advance(due)) return 'moved';
    return this.startRound();
  }

  private startRound(): 'moved' | 'waiting' | 'finished' {
    this.blockable = this.circuit.steps.filter(({ instance }) => instance.blocked !== undefined);
    this.round = [];
    this.horizon = Infinity;
    if (this.isBlocked()) return 'waiting';
    const [first, ...rest] = this.candidates();
    if (!first) return 'finished';
    if (this.advance(first)) {
      this.round = rest.reverse();
      return 'moved';
    }
    const known = new Map<RunningStep, boolean>();
    this.round = rest.filter((source) => !this.isFarAhead(source, known)).reverse();
    for (let source = this.round.pop(); source; source = this.round.pop()) if (this.advance(source)) return 'moved';
    return 'waiting';
  }

  private advance(source: RunningSource): boolean {
    if (!this.pull(source)) return false;
    if (source.active) this.horizon = Math.min(this.horizon, source.time);
    return true;
  }

  private isBlocked(): boolean {
    return this.blockable.some(({ instance }) => instance.blocked);
  }

  private candidates(): RunningSource[] {
    const active = this.circuit.sources.filter((source) => source.active);
    if (active.length < 2) return active;
    const known = new Map<RunningStep, boolean>();
    const wanted = active.filter((source) => this.isWanted(source, known));
    return (wanted.length > 0 ? wanted : active).sort((a, b) => a.time - b.time);
  }

  /** Whether its samples would reach a sink without queuing at a join. */
  private isWanted(running: RunningStep, known: Map<RunningStep, boolean>): boolean {
    return remembered(known, running, () => {
      const readers = this.circuit.readersOf(running);
      return (
        readers.length === 0 || readers.some(({ step, input }) => !step.backlog(input) && this.isWanted(step, known))
      );
    });
  }

  /** Whether its samples would reach a long queue at any join. */
  private isFarAhead(running: RunningStep, known: Map<RunningStep, boolean>): boolean {
    return remembered(known, running, () =>
      this.circuit
        .readersOf(running)
        .some(({ step, input }) => step.backlog(input) > MOST_BACKLOG || this.isFarAhead(step, known)),
    );
  }
}

function remembered(known: Map<RunningStep, boolean>, step: RunningStep, find: () => boolean): boolean {
  const answer = known.get(step) ?? find();
  known.set(step, answer);
  return answer;
}
