import { basename, dirname } from 'node:path';
import type { Command } from 'commander';
import { Listening, type ListenResult } from '../api/listen/listen.js';
import { MODE_NAMES, MODES } from '../api/listen/modes.js';
import { LISTEN_PARAMS } from '../api/listen/request.js';
import { writeFlowgraph } from '../core/flowgraph/write.js';
import { isStandardOutput } from '../core/host.js';
import { formatHertz, listOf, plural } from '../core/values/words.js';
import { addChannelOptions, addSourceOptions, showLine } from './channel-options.js';
import { addEngineOptions, addJsonOption, readOptions } from './options.js';
import { keepStandardOutputClear, say, sayJson, table, warn } from './print.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options {
  readonly at?: string[];
  readonly out?: string;
  readonly exec?: string;
  readonly json?: boolean;
  readonly printFlowgraph?: boolean;
}

const MOST_SHOWN = 40;

const EXAMPLES = `
Examples:
  phasebank listen fm_98M_2400k.cu8 --mode wfm --at 98.5M --play
  phasebank listen air_118.5M_2400k.cu8 --mode am --spacing 25k --split --out calls
  phasebank listen rtl_tcp://localhost --at 144.8M --audio-rate 22050 --exec "multimon-ng -t raw -a AFSK1200 -"`;

export function define(command: Command): void {
  const widths = MODE_NAMES.map((name) => `${name} ${formatHertz(MODES[name].bandwidth)}`).join(', ');
  addChannelOptions(command)
    .option('--mode <mode>', `${listOf(MODE_NAMES, 'or', MODE_NAMES.length)}; by default nfm`)
    .option('--bandwidth <hertz>', `the full width of a signal; by default ${widths}`)
    .option('--mono', 'leave out the stereo of wfm')
    .option('--deemphasis <time>', '75us, 50us or none; by default 75us for wfm, and else none')
    .option('--audio-rate <rate>', 'samples per second of the audio; by default 48k')
    .option('--squelch <level>', 'auto, off, or a power in dB such as -40; by default off, or auto with --split')
    .option('--split', 'write a file for each transmission, named by its frequency and time')
    .option('--out <folder>', 'a folder for the WAV files, or - for standard output; by default a new one, "audio"')
    .option('--force', 'replace files that exist')
    .option('--play', 'play the audio, with all channels mixed; files are then written only if asked for')
    .option('--exec <command>', 'run this on each channel, with mono s16 audio on its standard input')
    .option('--output-rate <rate>', "each channel's sample rate before it is demodulated")
    .option('--attenuation <dB>', 'how far signals outside a channel are turned down; by default 70')
    .option('--method <name>', 'auto (the default), bank, mixers or overlap-save')
    .option('--print-flowgraph', 'print the receiver as a flowgraph for "phasebank run", and do not run it')
    .addHelpText('after', EXAMPLES);
  addJsonOption(addEngineOptions(addSourceOptions(command))).action(run);
}

async function run(path: string[], options: Options): Promise<void> {
  const { at, out, exec, json, printFlowgraph } = options;
  if (out !== undefined && isStandardOutput(out) && !printFlowgraph) keepStandardOutputClear();
  const onLine = json ? undefined : showLine;
  const work = new Listening(path, { ...readOptions(LISTEN_PARAMS, options), at, out, exec, onLine, warn });
  if (printFlowgraph) {
    const flowgraph = writeFlowgraph(work.document);
    return json ? sayJson({ flowgraph }) : say(flowgraph.trimEnd());
  }
  // With --exec, standard output holds the programs' lines alone.
  const isQuiet = json || exec !== undefined;
  if (work.plan && !isQuiet) say(...work.receiver.splitting.plan.explanation);
  const { result, outcome } = await supervised((hooks) => work.run(hooks));
  wasInterrupted(outcome);
  if (json) sayJson(result);
  else if (!isQuiet && work.out !== undefined) showFiles(result);
}

function showFiles({ outputs, status }: ListenResult): void {
  if (outputs.length === 0) {
    if (status === 'complete') say('', 'No transmission was heard. To set the level yourself, try --squelch -50.');
    return;
  }
  if (isStandardOutput(outputs[0].path)) return;
  const rows = outputs
    .slice(0, MOST_SHOWN)
    .map(({ centerFrequency, start, duration, path }) => [
      centerFrequency === null ? '' : formatHertz(centerFrequency, 10),
      `${start.toFixed(2)} s`,
      `${duration.toFixed(2)} s`,
      basename(path),
    ]);
  say('', table(['frequency', 'start', 'length', 'file'], rows, 'rrrl'));
  if (rows.length < outputs.length) say(`  and ${outputs.length - rows.length} more; --json lists them all`);
  say('', `Wrote ${plural(outputs.length, 'file')} to ${dirname(outputs[0].path)}.`);
}
