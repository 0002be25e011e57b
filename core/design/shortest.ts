export interface Trial {
  /** The dB by which the limits are missed; 0 or less if they are met. */
  readonly missing: number;
}

export interface LengthSearch {
  readonly estimate: number;
  /** About how many taps buy one dB. */
  readonly tapsADecibel: number;
  readonly most: number;
  readonly oddOnly?: boolean;
}

const MOST_TRIALS = 24;
/** A length this near the least is good enough. */
const NEAR = 1.002;

/** The shortest trial that passes, or failing that the nearest miss. A trial that gives nothing counts as a miss. */
export function shortest<T extends Trial>(search: LengthSearch, trial: (length: number) => T | undefined) {
  const step = search.oddOnly ? 2 : 1;
  const allowed = (length: number) => (search.oddOnly ? Math.ceil(length) | 1 : Math.ceil(length));
  let [fails, passes] = [1, Infinity];
  let best: T | undefined;
  let length = allowed(Math.max(3, Math.min(search.estimate, search.most - 1)));
  for (let count = 0; count < MOST_TRIALS && length <= search.most; count++) {
    const result = trial(length);
    const missing = result?.missing ?? 0;
    if (result && missing <= 0) [best, passes] = [result, length];
    else {
      fails = length;
      if (result && (!best || missing < best.missing)) best = result;
    }
    if (passes <= Math.max(fails + step, fails * NEAR)) break;
    // Where the slope misleads, the steps grow until the answer is bracketed, and then the bracket is halved.
    const stride = Math.max(1, (NEAR - 1) * length) * 2 ** Math.max(0, count - 3);
    const jump = Math.min(length / 2, Math.max(stride, Math.abs(missing) * search.tapsADecibel));
    const guess = fails === length ? length + jump : length - jump;
    const bisect = guess <= fails || guess >= passes;
    length = Math.min(passes - step, Math.max(fails + step, allowed(bisect ? (fails + passes) / 2 : guess)));
  }
  return best;
}
