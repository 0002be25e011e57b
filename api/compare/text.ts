// A comparison in words, for the terminal and for a report.
import { formatCount, formatDecibels, formatRate } from '../../core/values/words.js';
import { type Candidate, type Comparison, worstOf } from './comparison.js';

export const CANDIDATE_HEADING = ['candidate', 'error', 'operations a sample', 'saving', 'speed', 'speed-up'];

export function candidateRows(candidates: readonly Candidate[]): string[][] {
  const [first] = candidates;
  const times = (ratio: number) => (Number.isFinite(ratio) ? `${Number(ratio.toPrecision(3))}×` : '');
  const error = ({ errorsDb }: Candidate) =>
    errorsDb.length > 0 ? formatDecibels(worstOf(errorsDb)) : 'none in common';
  return candidates.map((candidate) => [
    candidate.name,
    candidate === first ? 'reference' : error(candidate),
    formatCount(candidate.operations, 2),
    times(first.operations / candidate.operations),
    formatRate(candidate.speed, 3),
    times(candidate.speed / first.speed),
  ]);
}

export function verdictInWords({ equivalent, worstErrorDb }: Comparison, tolerance: number): string {
  const worst = worstErrorDb === undefined ? '' : `: the worst error is ${formatDecibels(worstErrorDb)}`;
  return `${equivalent ? 'Equivalent' : 'Different'}${worst}${worst && `, and the tolerance ${tolerance} dB`}.`;
}

export function differencesOf(candidates: readonly Candidate[]): { finding: string; cause?: string }[] {
  return candidates.flatMap(({ name, flowgraph, mismatches }) =>
    mismatches.map(({ output, finding, cause }) => ({
      finding: `${name}${flowgraph.outputs.length > 1 ? `, output "${output}"` : ''}: ${finding}.`,
      cause: cause && `The likely cause is ${cause}.`,
    })),
  );
}
