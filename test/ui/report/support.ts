import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith, phasebank } from '../../support/command.js';

/** A tone of amplitude 0.5 that lies 1 kHz above the centre of channel 1. */
export const BANK = `
variables: { samples: 20k, limit: -60 dB }
outputs: [out]
blocks:
  wave: { type: tone_source, frequency: 26 kHz, amplitude: 0.5, sample_rate: 200k, samples: $samples }
  deal: { type: commutator, ports: 6 }
  filter: { type: polyphase_bank, paths: 8, taps: { design: kaiser, passband: 10 kHz, stopband: 15 kHz } }
  align: { type: shifter }
  dft: { type: fft, direction: inverse }
  leak: { type: leakage }
connections:
  - wave -> deal -> filter -> align -> dft -> out
  - dft -> leak
expect:
  - leak.worst <= $limit
`;

/** Runs a command with --report in a new folder that holds these files. */
export function reported(args, files = {}) {
  const cwd = folderWith(files);
  const run = phasebank([...args, '--report', 'report.html'], { cwd });
  return { run, cwd, path: join(cwd, 'report.html') };
}

/** The data behind a report's figures. */
export function figuresOf(path) {
  const [, json] = /id="figures">(.*?)<\/script>/s.exec(readFileSync(path, 'utf8'));
  const floats = (base64) => new Float32Array(Uint8Array.from(Buffer.from(base64, 'base64')).buffer);
  return JSON.parse(json, (_key, value) => (value?.floats === undefined ? value : floats(value.floats)));
}
