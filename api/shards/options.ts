// What `channelize`, `sweepFlowgraph` and `mergeShards` share in their options.
import { defaultHost } from '../../core/host/default.js';
import type { Host } from '../../core/host.js';
import type { RunOptions } from '../../core/run/runner.js';
import { type Params, type ParamValues, readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { UnknownKeyError } from '../../core/values/words.js';

export interface Supervision extends Pick<RunOptions, 'signal' | 'onProgress'> {
  /** Where files are read and written. */
  readonly host?: Host;
  /** Hears each warning once, as it arises. */
  readonly warn?: (message: string) => void;
}

export type Hooks = Pick<RunOptions, 'signal' | 'onProgress' | 'observe'>;

/** Reads the options that `params` declares, and refuses any that is neither there nor among `others`. */
export function readKnown<P extends Params>(
  params: P,
  others: readonly string[],
  options: Pick<Supervision, 'host'>,
): ParamValues<P> & { host: Host } {
  const known = [...Object.keys(params), ...others, 'signal', 'onProgress', 'warn', 'host'];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw new UnknownKeyError('option', unknown, known);
  const { host = defaultHost() } = options;
  const given = Object.entries(options).filter(([name]) => name in params);
  return { ...readParams(params, Object.fromEntries(given), Scope.code(host)), host };
}

export class Warnings {
  private readonly seen = new Set<string>();

  constructor(private readonly listener?: (message: string) => void) {}

  readonly add = (message: string): void => {
    if (!this.seen.has(message)) this.listener?.(message);
    this.seen.add(message);
  };

  get all(): string[] {
    return [...this.seen];
  }
}
