import { PhasebankError } from '../../core/errors.js';
import type { FlowgraphSource } from '../flowgraph.js';
import {
  ENGINE_OPTIONS,
  type EngineOptions,
  engineOptions,
  FLOWGRAPH_OPTIONS,
  type FlowgraphOptions,
  requireKnownOptions,
} from '../options.js';
import { withSetup } from '../run/with-setup.js';
import { type Derivation, derive, draftDerivation } from './derivation.js';

export interface DeriveOptions extends FlowgraphOptions, EngineOptions {
  /** A folder that keeps the steps, with their taps and an input. */
  readonly out?: string;
}

export interface DerivedStep {
  readonly name: string;
  /** Null without `out`. */
  readonly path: string | null;
  readonly opsPerInput: number;
  /** Against the original, in the worst channel. */
  readonly errorDb: number;
  /** One sentence on what moved. */
  readonly change: string;
  /** Why the samples stay the same. */
  readonly reason: string;
  /** The step's flowgraph, as YAML. */
  readonly text: string;
}

export interface DeriveResult {
  /** If it was interrupted, no step was checked and none is given. */
  readonly status: 'complete' | 'interrupted';
  /** Whether every step gives the original's samples. */
  readonly equivalent: boolean;
  /** How many input samples the steps were checked on. */
  readonly samples: number;
  /** Channel i lies at origin + channels[i]·fs/paths. Null if the channels lie on no grid. */
  readonly grid: { readonly paths: number; readonly origin: number; readonly channels: readonly number[] } | null;
  readonly steps: readonly DerivedStep[];
  /** Why the steps end before the FFT. */
  readonly stopped: string | null;
  /** The flowgraph's blocks that are no part of the bank, sources and sinks aside. */
  readonly leftOut: readonly string[];
  readonly warnings: readonly string[];
}

/** Rewrites a bank of mixers, step by step, as a polyphase bank, and checks each step against the original. */
export async function deriveFlowgraph(flowgraph: FlowgraphSource, options: DeriveOptions = {}): Promise<DeriveResult> {
  requireKnownOptions(options, [...FLOWGRAPH_OPTIONS, ...ENGINE_OPTIONS, 'out']);
  if (options.out === '') throw new PhasebankError('out: expected the name of a folder');
  return withSetup(options, async (setup, signal) => {
    const draft = draftDerivation(setup, setup.load(flowgraph), options.out);
    return deriveResult(await derive(setup, draft, { ...engineOptions(options), signal }), [...setup.warnings]);
  });
}

export function deriveResult(derivation: Derivation | undefined, warnings: readonly string[]): DeriveResult {
  const { equivalent = false, samples = 0, grid, steps = [], stop = null, others = [], out } = derivation ?? {};
  return {
    status: derivation ? 'complete' : 'interrupted',
    equivalent,
    samples,
    grid: grid ? { paths: grid.paths, origin: grid.origin.toNumber(), channels: grid.channels } : null,
    steps: steps.map(({ name, path, operations, errorDb, change, reason, text }) => {
      return { name, path: out === undefined ? null : path, opsPerInput: operations, errorDb, change, reason, text };
    }),
    stopped: stop,
    leftOut: others,
    warnings,
  };
}
