// Whether a run is long enough to start workers for.
import { operationsPerSecond, type Plan } from '../plan/plan.js';

/** A worker takes tens of milliseconds to start, so it pays only in a run with at least this much work left. */
const LONG_RUN_MILLISECONDS = 150;
/** About as much, in a plan's own count. */
const LONG_RUN_OPERATIONS = 1.5e9;
/** Until then the code is still being compiled, and its speed says nothing of the rest. */
const WARM_UP_MILLISECONDS = 30;

/** False unless every source knows its length. */
export function isLongRun({ blocks }: Plan): boolean {
  const sources = blocks.filter(({ inputEdges }) => inputEdges.length === 0);
  const seconds = sources.map(({ plan, outputEdges }) => (plan.length ?? 0) / outputEdges[0].spec.rate.toNumber());
  return Math.min(...seconds) * operationsPerSecond(blocks) > LONG_RUN_OPERATIONS;
}

/** Watches a run whose plan did not tell. */
export class Pace {
  private readonly began = performance.now();
  private busy = 0;
  private fraction = 0;

  /** Call it after each spell of work, with the share of the run that is then done, if that is known. */
  showsLongRun(milliseconds: number, fraction?: number): boolean {
    this.busy += milliseconds;
    const left = fraction ? (milliseconds * (1 - fraction)) / (fraction - this.fraction) : this.busy;
    this.fraction = fraction ?? 0;
    // A source that waits for the outside world leaves one core enough.
    const saturated = this.busy > (performance.now() - this.began) / 4;
    return saturated && this.busy > WARM_UP_MILLISECONDS && left > LONG_RUN_MILLISECONDS && left < Infinity;
  }
}
