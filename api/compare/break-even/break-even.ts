// What each candidate of a comparison costs against the number of channels wanted.
import { PhasebankError } from '../../../core/errors.js';
import { connect, type Endpoint, firstOutput } from '../../../core/plan/node.js';
import { type Edge, operationsPerSecond, planGraph } from '../../../core/plan/plan.js';
import type { RunOptions } from '../../../core/run/runner.js';
import { replayOf } from '../../../core/rx/arrays.js';
import type { Chunk } from '../../../core/stream/chunk.js';
import { excerptOf, QUIET } from '../../rewire.js';
import type { Candidate, Comparison } from '../comparison.js';
import { measureBlocks } from '../speed.js';
import { type Race, raceOf } from './crossings.js';
import { channelsOf, type Drawing, resized } from './resize.js';

export interface Cost {
  readonly channels: number;
  readonly opsPerInput: number;
  /** Of its input. */
  readonly samplesPerSecond: number;
  /** The samples that it must remember, taps aside. */
  readonly stateBytes: number;
}

export interface BreakEven {
  /** Each has a point for each number of channels that was tried, in ascending order. */
  readonly candidates: readonly { readonly name: string; readonly points: readonly Cost[] }[];
  /** Every two candidates, by operations and by time. */
  readonly pairs: readonly { readonly names: readonly string[]; readonly counted: Race; readonly measured: Race }[];
}

/** Tried even if the candidates were written for fewer, as far as their banks reach. */
const USUAL_COUNTS = [1, 2, 4, 8, 16, 32, 64];
const LARGE_COUNTS = [256, 1024, 4096, 16_384];
const EXCERPT_SAMPLES = 262_144;

/** Gives undefined if it is interrupted. */
export async function findBreakEven(
  comparison: Pick<Comparison, 'candidates' | 'inputs'>,
  { backend, chunk, host, signal, threads = 1 }: RunOptions = {},
): Promise<BreakEven | undefined> {
  const options = { backend, chunk, host, signal, threads };
  const subjects: Subject[] = [];
  for (const candidate of comparison.candidates) subjects.push(await subjectOf(candidate, comparison.inputs, options));
  if (signal?.aborted) return undefined;

  const counts = countsFor(subjects);
  const candidates = subjects.map(({ name }) => ({ name, points: [] as Cost[] }));
  // Candidates take turns, so that a change in the machine's load falls on all alike.
  for (const count of counts) {
    for (const [i, subject] of subjects.entries()) {
      const { operations, stateBytes } = subject.counted(count);
      const samplesPerSecond = await subject.speed(count, options);
      candidates[i].points.push({ channels: count, opsPerInput: operations, samplesPerSecond, stateBytes });
      if (signal?.aborted) return undefined;
    }
  }
  const pairs = candidates.flatMap((a, i) =>
    candidates.slice(i + 1).map((b) => {
      const race = (cost: (cost: Cost) => number) =>
        raceOf(counts, { name: a.name, costs: a.points.map(cost) }, { name: b.name, costs: b.points.map(cost) });
      return {
        names: [a.name, b.name],
        counted: race((c) => c.opsPerInput),
        measured: race((c) => 1 / c.samplesPerSecond),
      };
    }),
  );
  return { candidates, pairs };
}

function countsFor(subjects: readonly Subject[]): number[] {
  const written = subjects.map(({ drawing }) => channelsOf(drawing));
  const most = Math.max(...written, ...USUAL_COUNTS);
  const banks = subjects.flatMap(({ drawing }) => drawing.blocks.flatMap(({ plan }) => plan.filter?.paths ?? []));
  return [...new Set([...USUAL_COUNTS, ...LARGE_COUNTS, ...written, ...banks])]
    .filter((count) => count <= most && subjects.every((subject) => subject.reaches(count)))
    .sort((a, b) => a - b);
}

/** A candidate cut off from its inputs and sources, which are replayed from memory. */
async function subjectOf({ name, blocks, outputs }: Candidate, kept: readonly Chunk[], options: RunOptions) {
  const working = new Set(blocks.filter(({ inputEdges }) => inputEdges.length > 0));
  const leading = new Set(outputs);
  for (const { from } of leading) if (working.has(from)) for (const edge of from.inputEdges) leading.add(edge);
  const excerpts = new Map<Edge, Chunk>();
  for (const edge of [...leading].filter(({ from }) => !working.has(from))) {
    const excerpt = kept.find(({ spec }) => spec === edge.spec) ?? (await excerptOf(edge, EXCERPT_SAMPLES, options));
    if (excerpt.length === 0 && !options.signal?.aborted) {
      throw new PhasebankError(`"${edge.from.name}" gives no samples to time ${name} on`, {
        hint: 'Try a recording or a signal flowgraph, given with --input.',
      });
    }
    excerpts.set(edge, excerpt);
  }
  return new Subject(name, { blocks: [...working], outputs }, excerpts, options.host);
}

class Subject {
  constructor(
    readonly name: string,
    readonly drawing: Drawing,
    private readonly excerpts: ReadonlyMap<Edge, Chunk>,
    private readonly host: RunOptions['host'],
  ) {}

  reaches(count: number): boolean {
    try {
      return this.counted(count).channels === count;
    } catch (error) {
      // A block may refuse a size that nobody wrote. That count is then not one of the choices.
      if (error instanceof PhasebankError) return false;
      throw error;
    }
  }

  counted(count: number) {
    const inputs = [...this.excerpts.values()];
    const sources = inputs.map((excerpt) => firstOutput(connect('input', replayOf(excerpt.spec, excerpt))));
    const outputs = this.outputs(count, sources);
    const plan = planGraph(
      outputs.map(({ node }) => node),
      { ...QUIET, host: this.host },
    );
    const floats = plan.blocks.reduce((sum, block) => sum + (block.plan.state ?? 0), 0);
    return {
      channels: outputs.reduce((sum, output) => sum + plan.edgeAt(output).spec.channels.length, 0),
      operations: operationsPerSecond(plan.blocks) / inputs[0].spec.rate.toNumber(),
      stateBytes: floats * Float32Array.BYTES_PER_ELEMENT,
    };
  }

  speed(count: number, options: RunOptions): Promise<number> {
    return measureBlocks((sources) => this.outputs(count, sources), [...this.excerpts.values()], options);
  }

  private outputs(count: number, sources: readonly Endpoint[]): Endpoint[] {
    return resized(
      this.drawing,
      count,
      new Map([...this.excerpts.keys()].map((edge, i) => [edge, sources[i]])),
      this.host,
    );
  }
}
