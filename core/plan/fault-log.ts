import { Faults, type PhasebankError } from '../errors.js';

/** Past this many, a user has enough to mend, and the search ends. */
export const MOST_FAULTS = 50;
/** A nested flowgraph repeats its faults at each use. They are listed once, but take time to find. */
const MOST_REPEATS = 500;

/** The independent faults of a flowgraph: each once, and only so many. */
export class FaultLog extends Faults {
  private readonly seen = new Set<string>();
  private added = 0;
  private ended = false;

  /** Whether the search is over. */
  get closed(): boolean {
    return this.ended || this.found.length >= MOST_FAULTS || this.added >= MOST_FAULTS + MOST_REPEATS;
  }

  /** File by file, and in each from the top down. */
  get faults(): PhasebankError[] {
    const files = this.found.map(({ location }) => location?.file);
    return this.found.toSorted(
      ({ location: a }, { location: b }) =>
        files.indexOf(a?.file) - files.indexOf(b?.file) || (a && b ? a.line - b.line || a.column - b.column : 0),
    );
  }

  override add(error: PhasebankError): void {
    for (const fault of error.faults) {
      if (this.closed) return;
      const { location: at, reason, message } = fault;
      const key = at ? `${at.file}:${at.line}:${at.column}: ${reason}` : message;
      if (!this.seen.has(key)) this.found.push(Object.assign(fault, { others: [] }));
      this.seen.add(key);
      this.added++;
    }
  }

  /** Gives undefined if `work` has a fault. Once the search is over, it does no work. */
  override attempt<T>(work: () => T): T | undefined {
    return this.closed ? undefined : super.attempt(work);
  }

  /** For input past a limit, which must cost no more work. */
  closeWith(error: PhasebankError): undefined {
    this.add(error);
    this.ended = true;
  }
}

/** Throws the first, which carries the others. */
export function throwFaults([first, ...others]: readonly PhasebankError[]): void {
  if (first) throw Object.assign(first, { others });
}
