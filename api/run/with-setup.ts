// From the options of an API function to a Setup.
import { isObservable } from 'rxjs';
import { PhasebankError } from '../../core/errors.js';
import { withStreams } from '../../core/rx/input-streams.js';
import { isMapping } from '../../core/values/scope.js';
import { quoted } from '../../core/values/words.js';
import { hostOf, isFileBytes } from '../files.js';
import { isFlowgraph } from '../flowgraph.js';
import { catalogueOf, type EngineOptions, engineOptions, type FlowgraphOptions, type Input } from '../options.js';
import { recordingOptions } from './recording.js';
import { type GivenInput, Setup } from './setup.js';

const isInput = (value: unknown): value is Input =>
  typeof value === 'string' || isObservable(value) || isFlowgraph(value) || isFileBytes(value);

function inputsOf({ input = [] }: FlowgraphOptions): { port?: string; source: Input }[] {
  const given =
    isMapping(input) && !isInput(input)
      ? Object.entries(input).map(([port, source]) => ({ port, source }))
      : [input].flat().map((source) => ({ source }));
  for (const { source } of given) {
    if (isInput(source)) continue;
    throw new PhasebankError(
      `input: expected a path, a flowgraph, a stream or { name, bytes }, not ${quoted(source)}`,
      {
        hint: 'For samples in an array, give fromSamples(data, { sampleRate }).',
      },
    );
  }
  return given as { port?: string; source: Input }[];
}

export function setupOf(options: Omit<FlowgraphOptions, 'input'>, input: readonly (string | GivenInput)[] = []): Setup {
  const { variables = {}, files = [], warn = () => {} } = options;
  if (!isMapping(variables)) throw new PhasebankError(`variables: expected values by name, not ${quoted(variables)}`);
  if (!Array.isArray(files) || !files.every(isFileBytes))
    throw new PhasebankError('files: expected a list of { name, bytes }');
  return new Setup({
    host: hostOf(options, files),
    catalogue: catalogueOf(options),
    set: variables,
    input,
    ...recordingOptions(options),
    warn,
  });
}

/**
 * Does `work` once every stream among the inputs has said what it is, and stays subscribed to them until it ends.
 * `signal` aborts when the caller's does, or when one of those streams fails.
 */
export async function withSetup<T>(
  options: FlowgraphOptions & EngineOptions,
  work: (setup: Setup, signal: AbortSignal) => T | Promise<T>,
): Promise<T> {
  const inputs = inputsOf(options);
  const files = [options.files ?? [], inputs.map(({ source }) => source).filter(isFileBytes)].flat();
  const streams = inputs.flatMap(({ source }) => (isObservable(source) ? [source] : []));
  return withStreams(
    streams,
    { ...engineOptions(options), host: options.host, warn: options.warn ?? (() => {}) },
    async (built, signal) => {
      const given = inputs.map(({ port, source }) => {
        if (isObservable(source)) return { port, source: built[streams.indexOf(source)] };
        if (isFileBytes(source)) return { port, source: source.name };
        return port === undefined && typeof source === 'string' ? source : { port, source };
      });
      return work(setupOf({ ...options, files }, given), signal);
    },
  );
}
