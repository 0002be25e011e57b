import type { Findings } from './experiment.js';
import { runResultOf } from './result.js';

/** A finished run as a sweep's folder stores it. */
export function findingsJson(findings: Findings) {
  const { packets: _, ...result } = runResultOf(findings);
  const outputs = result.outputs.map(({ path, channel, centerFrequency, sampleRate, samples, delay, clipped }) => {
    return { path, channel, center_frequency: centerFrequency, sample_rate: sampleRate, samples, delay, clipped };
  });
  return { ...result, outputs };
}
