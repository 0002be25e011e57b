// What `channelize` and `listen` share: the source, the channels, and a program on each.
import type { Command } from 'commander';
import type { DecoderLine } from '../api/exec/decoders.js';
import { addRecordingOptions, repeated } from './options.js';
import { complain, say } from './print.js';

export const SOURCE_HELP = 'a file, the parts of one recording, - for standard input, or rtl_tcp://host:port';

export function addChannelOptions(command: Command): Command {
  return command
    .argument('<recording...>', SOURCE_HELP)
    .option('--spacing <hertz>', 'every channel that fits on a grid with this spacing')
    .option('--grid-offset <hertz>', "where the grid's channel 0 lies, from the centre")
    .option('--at <F,F,...>', 'channels at these frequencies; one with a sign is an offset from the centre', repeated);
}

/** For a recording, and for a radio in its place. */
export function addSourceOptions(command: Command): Command {
  return addRecordingOptions(command)
    .option('--gain <dB>', "a radio's gain; automatic by default")
    .option('--ppm <error>', "the error of a radio's crystal, in parts per million");
}

export function showLine({ centerFrequency, stream, text }: DecoderLine): void {
  (stream === 'stdout' ? say : complain)(`${centerFrequency} ${text}`);
}
