// Options that several commands share. They take the same values as flowgraphs do.

import type { Command } from 'commander';
import { type RecordingOptions, recordingOptions } from '../api/run/recording.js';
import type { Setup } from '../api/run/setup.js';
import { setupOf } from '../api/run/with-setup.js';
import { PhasebankError } from '../core/errors.js';
import { RUN_SETTINGS } from '../core/run/runner.js';
import { type Params, type ParamValues, readParams } from '../core/values/param.js';
import { Scope } from '../core/values/scope.js';
import { listOf, snakeCase } from '../core/values/words.js';
import { FORMAT_NAMES } from '../formats/table.js';
import { nodeHost } from '../host/node/index.js';
import { warn } from './print.js';
import { blocksIn } from './user-blocks.js';

export interface FlowgraphOptions extends RecordingOptions {
  readonly set?: string[];
  readonly input?: string[];
  readonly blocks?: string[];
  readonly json?: boolean;
}

export interface EngineOptions {
  readonly backend?: string;
  readonly chunk?: string;
  readonly threads?: string;
}

export const FLOWGRAPH_HELP = 'a YAML file, or one that comes with phasebank, such as receivers/polyphase.yaml';

export const repeated = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function addJsonOption(command: Command): Command {
  return command.option('--json', 'print one JSON object and nothing else');
}

/** What a recording is. */
export function addFormatOptions(command: Command): Command {
  return command
    .option('--format <format>', `the recording's format: ${listOf(FORMAT_NAMES, 'or')}`)
    .option('--sample-rate <rate>', "the recording's sample rate, such as 2.4M")
    .option('--center-frequency <frequency>', "the recording's centre frequency, such as 868.3M");
}

/** What a recording is, and how to read it. */
export function addRecordingOptions(command: Command): Command {
  return addFormatOptions(command)
    .option('--start <time>', 'where to start in the recording: 1.5s, 1:30, or a plain count of samples')
    .option('--duration <time>', 'how much of it to read: 200ms, or a plain count of samples')
    .option('--invert', 'mirror its spectrum: for swapped I and Q, or a real IF with its oscillator above the band');
}

export function addFlowgraphOptions(command: Command): Command {
  command
    .option('--set <name=value>', 'set a variable (repeatable)', repeated)
    .option(
      '--input <path>',
      'a recording, - for standard input, or a signal flowgraph; port=path for one of several inputs; repeat it for the parts of a recording',
      repeated,
    )
    .option('--blocks <module>', 'a JavaScript module with blocks of your own (repeatable)', repeated);
  return addJsonOption(addRecordingOptions(command));
}

export function addEngineOptions(command: Command): Command {
  return command
    .option('--backend <name>', 'auto (the default), native, simd or reference')
    .option('--chunk <samples>', 'samples read at a time; it never changes the result')
    .option('--threads <count>', 'threads to use; by default a long run uses every core');
}

/** Checks options as if they were a block's parameters. Errors name the option as it is typed. */
export function readOptions<P extends Params>(params: P, options: object): ParamValues<P> {
  const given = Object.entries(options).filter(([name]) => name in params);
  try {
    return readParams(params, Object.fromEntries(given), Scope.code(nodeHost));
  } catch (error) {
    if (error instanceof PhasebankError) {
      error.message = error.message.replace(/^\w+(?=:)/, (name) => `--${snakeCase(name).replaceAll('_', '-')}`);
    }
    throw error;
  }
}

export const engineSettings = (options: EngineOptions) => readOptions(RUN_SETTINGS, options);

/** `name=value` arguments as a mapping. */
export function assignments(option: string, given: readonly string[] = []): Record<string, string> {
  const entries = given.map((argument) => {
    const match = /^\s*([^=\s]+)\s*=(.*)$/s.exec(argument);
    if (match) return [match[1], match[2]];
    throw new PhasebankError(`${option} takes name=value, not "${argument}"`, {
      hint: `For example: ${option} paths=64`,
    });
  });
  return Object.fromEntries(entries);
}

/** The command's options as the API takes them. */
export async function flowgraphOptions(options: FlowgraphOptions) {
  const { set, input, blocks } = options;
  return {
    blocks: await blocksIn(blocks),
    variables: assignments('--set', set),
    input,
    ...recordingOptions(options),
    warn,
  };
}

export async function setupFrom(options: FlowgraphOptions): Promise<Setup> {
  return setupOf(await flowgraphOptions(options), options.input);
}
