// What `channelize`, `sweepFlowgraph` and `mergeShards` share in their options.

import type { Host } from '../../core/host.js';
import type { RunOptions } from '../../core/run/runner.js';
import { type Params, type ParamValues, readParams } from '../../core/values/param.js';
import { Scope } from '../../core/values/scope.js';
import { type HostOptions, hostOf } from '../files.js';
import { requireKnownOptions } from '../options.js';

export interface Supervision extends HostOptions, Pick<RunOptions, 'signal' | 'onProgress'> {
  /** Hears each warning once, as it arises. */
  readonly warn?: (message: string) => void;
}

export type Hooks = Omit<RunOptions, 'backend' | 'chunk' | 'threads' | 'host'>;

/** Reads the options that `params` declares, and refuses any that is neither there nor among `others`. */
export function readKnown<P extends Params>(
  params: P,
  others: readonly string[],
  options: HostOptions,
): ParamValues<P> & { host: Host } {
  const known = [...Object.keys(params), ...others, 'signal', 'onProgress', 'warn', 'host'];
  requireKnownOptions(options as Record<string, unknown>, known);
  const host = hostOf(options);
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
