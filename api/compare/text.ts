// A comparison in words, for the terminal and for a report.
import { formatCount, formatDecibels, formatRate, formatSeconds } from '../../core/values/words.js';
import type { CandidateResult, ComparisonResult } from './compare.js';

export const CANDIDATE_HEADING = ['candidate', 'error', 'operations per sample', 'saving', 'speed', 'speed-up'];

export function candidateRows(candidates: readonly CandidateResult[]): string[][] {
  const [first] = candidates;
  const times = (ratio: number) => (Number.isFinite(ratio) ? `${Number(ratio.toPrecision(3))}×` : '');
  const error = ({ errorDb }: CandidateResult) => (errorDb === null ? 'none in common' : formatDecibels(errorDb));
  return candidates.map((candidate) => [
    candidate.name,
    candidate === first ? 'reference' : error(candidate),
    formatCount(candidate.opsPerInput, 2),
    times(first.opsPerInput / candidate.opsPerInput),
    formatRate(candidate.samplesPerSecond, 3),
    times(candidate.samplesPerSecond / first.samplesPerSecond),
  ]);
}

/** What `align` took out. */
export function alignmentsOf(candidates: readonly CandidateResult[]): string[] {
  return candidates.flatMap(({ name, ports, alignments = [] }) =>
    alignments.map(({ output, delay, delaySamples, gainDb, phaseDegrees, channels }) => {
      const late = `a delay of ${formatSeconds(delay, 4)} (${Number(delaySamples.toFixed(3))} samples)`;
      const scale = `a gain of ${formatDecibels(gainDb, 2)} and a phase of ${Number(phaseDegrees.toFixed(2))}°`;
      const which = ports.length > 1 ? `, output "${output}"` : '';
      return `Taken out of ${name}${which}: ${late}, ${scale}${channels.length > 1 ? ' in the strongest channel' : ''}.`;
    }),
  );
}

export function verdictInWords({ equivalent, worstErrorDb, toleranceDb }: ComparisonResult): string {
  const worst = worstErrorDb === null ? '' : `: the worst error is ${formatDecibels(worstErrorDb)}`;
  return `${equivalent ? 'Equivalent' : 'Different'}${worst}${worst && `, and the tolerance ${toleranceDb} dB`}.`;
}

export function differencesOf(candidates: readonly CandidateResult[]): { finding: string; cause?: string }[] {
  return candidates.flatMap(({ name, ports, differences }) =>
    differences.map(({ output, finding, cause }) => ({
      finding: `${name}${ports.length > 1 ? `, output "${output}"` : ''}: ${finding}.`,
      cause: cause && `The likely cause is ${cause}.`,
    })),
  );
}
