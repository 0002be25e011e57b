import type { ErrorCounter } from '../../core/measure/comparers.js';
import { highest, sumOf } from '../../core/measure/levels.js';

export const countResults = (maxLag: number) => ({
  count: '',
  rate: '',
  compared: '',
  errors: '',
  worst: '',
  ...(maxLag > 0 && { lag: '' }),
});

/** `samples` make one symbol. */
export function countFigures(counters: readonly ErrorCounter[], samples = 1) {
  const errors = counters.map((counter) => counter.errors);
  const each = counters[0].symbols * samples;
  const compared = each * counters.length;
  const lag = counters.map(({ match }) => (match?.lag ?? Number.NaN) * samples);
  return { count: sumOf(errors), rate: sumOf(errors) / compared, compared, errors, worst: highest(errors) / each, lag };
}
