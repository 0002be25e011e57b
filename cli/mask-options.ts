// The options with which `compare` and `sweep` judge flowgraphs by their quality.
import type { Command } from 'commander';
import { MASK_SETTINGS } from '../api/compare/quality/judge.js';
import { readOptions } from './options.js';

export function addMaskOptions(command: Command): Command {
  return command
    .option('--passband <Hz>', "measure ripple and delay up to this far from each channel's centre")
    .option('--stopband <Hz>', "measure rejection from this far from each channel's centre, aliases included")
    .option('--ripple <dB>', 'exit 1 if the ripple is more, peak to peak')
    .option('--attenuation <dB>', 'exit 1 if the rejection is less');
}

export function maskOptions(options: object) {
  const { passband, stopband, ...limits } = readOptions(MASK_SETTINGS, options);
  return { passband: passband?.toNumber(), stopband: stopband?.toNumber(), ...limits };
}
