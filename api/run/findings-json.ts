// A finished run as JSON. What is not a finite number is null.

import type { WrittenFile } from '../../core/block/processor.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { Findings } from './experiment.js';

export const finite = (value?: number) => (Number.isFinite(value) ? value : null);

export function findingsJson(findings: Findings) {
  const { status, ok, results, verdicts, warnings, files, profile, seconds, threads } = findings;
  return {
    status,
    ok,
    results: resultsJson(results),
    problems: Object.entries(results).flatMap(([block, named]) =>
      Object.entries(named).flatMap(([result, { problem }]) => (problem ? [{ block, result, problem }] : [])),
    ),
    expectations: verdicts.map(({ check, value, ok, limit, unit, channel, problem }) => ({
      check,
      value: finite(value),
      ok,
      limit: finite(limit),
      unit,
      channel,
      problem,
    })),
    warnings,
    outputs: filesJson(files),
    profile: profile.map((row) => ({ ...row, share: row.seconds / seconds })),
    seconds,
    threads,
  };
}

function resultsJson(results: RunOutcome['results']) {
  const blocks = Object.entries(results).map(([block, named]) => {
    const values = Object.entries(named).map(
      ([name, { value }]) => [name, typeof value === 'number' ? finite(value) : Array.from(value, finite)] as const,
    );
    return [block, Object.fromEntries(values)] as const;
  });
  return Object.fromEntries(blocks);
}

/** What is said of a stream beside its path. */
export function streamJson({
  channel,
  centerFrequency,
  sampleRate,
  samples,
  delay,
  clipped,
}: Omit<WrittenFile, 'path'>) {
  return { channel, center_frequency: centerFrequency, sample_rate: sampleRate, samples, delay, clipped };
}

export const filesJson = (files: readonly WrittenFile[]) =>
  files.map((file) => ({ path: file.path, ...streamJson(file) }));
