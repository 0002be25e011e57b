// Rewrites a user's bank of mixers step by step, and checks each step's file against the user's own blocks.

import { renumber } from '../../blocks/bundles/renumber.js';
import { fileSink, literalPath } from '../../blocks/io/file-sink.js';
import { PhasebankError } from '../../core/errors.js';
import type { Flowgraph } from '../../core/flowgraph/load.js';
import { writeFlowgraph } from '../../core/flowgraph/write.js';
import type { Host } from '../../core/host.js';
import { FLOOR_DB } from '../../core/measure/levels.js';
import { connect, type Endpoint, firstOutput, type Node } from '../../core/plan/node.js';
import { type Edge, type Plan, planGraph } from '../../core/plan/plan.js';
import { type RunOptions, runPlan } from '../../core/run/runner.js';
import { replayOf } from '../../core/rx/arrays.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { Rational } from '../../core/stream/rational.js';
import { numberedChannels } from '../../core/stream/spec.js';
import { listOf } from '../../core/values/words.js';
import { type Candidate, runComparison, worstOf } from '../compare/comparison.js';
import { hostOf } from '../files.js';
import { excerptOf, QUIET, rewired } from '../rewire.js';
import { assemble } from '../run/assemble.js';
import { Setup, shownPath } from '../run/setup.js';
import { INPUT_FILE, stepDocument, TAPS_FILE, tapsAreListed } from './document.js';
import { findGrid, type Grid } from './grid.js';
import { findReceiver, type MixerBank, noBankIn } from './mixer-bank.js';
import { type DerivationStep, routeOf } from './steps.js';
import { findTransmitter } from './transmitter.js';
import { transmitterRoute } from './transmitter-steps.js';

export const TOLERANCE_DB = -100;

/** The steps are checked on at most this many samples, and on fewer if the dearest would take more operations. */
const MOST_SAMPLES = 1_048_576;
const MOST_OPERATIONS = { auto: 1e10, native: 1e10, simd: 1e10, reference: 5e8 };
/** Whatever that costs, the filter must fill and then give this many outputs. */
const LEAST_FRAMES = 16;

/** What is known before a sample moves. */
export interface Draft {
  readonly flowgraph: Flowgraph;
  readonly plan: Plan;
  readonly bank: MixerBank;
  readonly grid?: Grid;
  readonly ports: readonly string[];
  readonly steps: readonly (DerivationStep & { readonly path: string; readonly text: string })[];
  /** Why the steps end before the FFT. */
  readonly stop?: string;
  /** The user's blocks that are no part of the bank, sources and sinks aside. */
  readonly others: readonly string[];
  /** The folder for the steps. Without one, nothing is written. */
  readonly out?: string;
  readonly writes: readonly string[];
}

export interface Derivation extends Omit<Draft, 'steps'> {
  readonly steps: readonly (Draft['steps'][number] & Candidate & { readonly errorDb: number })[];
  /** The input samples that the steps were checked on. */
  readonly samples: number;
  readonly equivalent: boolean;
  /** The graph in which they were checked. */
  readonly checked: Plan;
}

export function draftDerivation(setup: Setup, flowgraph: Flowgraph, out?: string): Draft {
  const { host } = setup;
  const { nodes, own, outputs, feed } = assemble(setup, flowgraph);
  const plan = setup.plan(nodes);
  const names = new Set(own.map(({ name }) => name));
  const blocks = plan.blocks.filter(({ name }) => names.has(name));
  const found = findReceiver(blocks) ?? findTransmitter(blocks) ?? noBankIn(blocks, shownPath(flowgraph.path));

  // The steps keep the names and the order of the ports that the bank is wired to, so that `compare` pairs them.
  const edges = Object.values(outputs).map((endpoint) => plan.edgeAt(endpoint));
  const branches = [...found.branches].sort((a, b) => edges.indexOf(a.output) - edges.indexOf(b.output));
  const bank = { ...found, branches, frequencies: branches.flatMap(({ frequencies }) => frequencies) };
  const wired = branches.map(({ output }) => Object.keys(outputs)[edges.indexOf(output)]);
  const input = Object.keys(feed.inputs).find((port) => plan.edgeAt(feed.inputs[port]) === bank.input) ?? 'in';
  const usable = wired.every((port) => port !== undefined && port !== input);
  const ports = usable
    ? [input, ...wired]
    : ['in', ...branches.map((_, i) => (branches.length > 1 ? `out_${i}` : 'out'))];

  const grid = findGrid(bank);
  const route = bank.sending ? transmitterRoute(bank, bank.sending, grid) : routeOf(bank, grid);
  const steps = route.steps.map((step, i) => ({
    ...step,
    path: host.join(out ?? '.', `${i}-${step.name}.yaml`),
    text: writeFlowgraph(stepDocument(step, i, bank, ports)),
  }));
  const beside = [INPUT_FILE, INPUT_FILE.replace(/data$/, 'meta'), ...(tapsAreListed(bank) ? [] : [TAPS_FILE])];
  const writes =
    out === undefined ? [] : [...steps.map(({ path }) => path), ...beside.map((name) => host.join(out, name))];
  requireApart(host, writes, [
    ...setup.loaded.flatMap((loaded) => loaded.files),
    ...plan.blocks.flatMap((block) => block.plan.reads ?? []),
  ]);
  const inBank = new Set(branches.flatMap((branch) => branch.blocks));
  const others = blocks
    .filter((block) => !inBank.has(block) && block.inputEdges.length > 0 && block.outputEdges.length > 0)
    .map(({ name }) => name);
  const onGrid = typeof grid === 'string' ? undefined : grid;
  return { flowgraph, plan, bank, grid: onGrid, ports, steps, stop: route.stop, others, out, writes };
}

/** Runs the steps beside the original: from their files, if they are kept. Gives undefined if it is interrupted. */
export async function derive(setup: Setup, draft: Draft, options: RunOptions = {}): Promise<Derivation | undefined> {
  const { bank, out } = draft;
  const excerpt = await excerptOf(bank.input, samplesToCheck(bank, options), { ...options, host: setup.host });
  if (options.signal?.aborted) return undefined;
  if (excerpt.length <= bank.offset) {
    throw new PhasebankError('the input ends before the bank gives a sample, so no step can be checked', {
      hint: 'Try a longer input.',
    });
  }
  const taps = { path: setup.host.join(out ?? '.', TAPS_FILE), text: `${bank.taps.join('\n')}\n` };
  const texts = tapsAreListed(bank) ? draft.steps : [...draft.steps, taps];
  const source = replayed(excerpt, bank);
  if (out !== undefined) await writeSteps(setup.host, texts, source, setup.host.join(out, INPUT_FILE));

  // The user's variables and recording options must not reach the steps.
  const held = texts.map(({ path, text }) => ({ name: path, bytes: new TextEncoder().encode(text) }));
  const from =
    out === undefined
      ? { host: hostOf(setup, held), input: [{ source: { nodes: [source.node], output: source } }] }
      : { host: setup.host };
  const own = new StepSetup({ catalogue: setup.options.catalogue, warn: setup.warn, ...from });
  const flowgraphs = [originalOf(draft), ...draft.steps.map(({ path }) => own.load(path))];
  const comparison = await runComparison(own, flowgraphs, { ...options, toleranceDb: TOLERANCE_DB, timed: false });
  if (comparison.outcome.status !== 'complete') return undefined;
  const steps = draft.steps.map((step, i) => {
    const candidate = comparison.candidates[i + 1];
    return { ...candidate, ...step, errorDb: candidate.errorsDb.length > 0 ? worstOf(candidate.errorsDb) : -FLOOR_DB };
  });
  return { ...draft, steps, samples: excerpt.length, equivalent: comparison.equivalent, checked: comparison.plan };
}

function samplesToCheck(
  { frequencies, taps, decimation, input, sending }: MixerBank,
  { backend = 'auto' }: RunOptions,
): number {
  const affordable = Math.ceil(MOST_OPERATIONS[backend] / (4 * frequencies.length * taps.length));
  const up = sending?.interpolation ?? 1;
  const atHighRate = Math.max(taps.length + LEAST_FRAMES * decimation * up, Math.min(MOST_SAMPLES, affordable));
  return Math.ceil(atHighRate / up) * input.spec.channels.length;
}

/** The user's own blocks of the bank, and nothing around them. */
function originalOf({ bank, ports: [input, ...outputs] }: Draft): Flowgraph {
  const instantiate: Flowgraph['instantiate'] = (inputs, prefix = '') => {
    const streams = new Map<Edge, Endpoint>();
    // A select among the user's blocks needs the indices that the input had.
    const indices = renumber.with({ channels: bank.input.spec.channels.map(({ index }) => index) });
    const nodes: Node[] = bank.sending ? [connect(`${prefix}(indices)`, indices, [inputs[input]])] : [];
    const first = bank.sending ? firstOutput(nodes[0]) : inputs[input];
    const streamOf = (edge: Edge) => streams.get(edge) ?? first;
    for (const block of new Set(bank.branches.flatMap(({ blocks }) => blocks))) {
      const node = rewired(block, streamOf, { name: prefix + block.name });
      nodes.push(node);
      streams.set(block.outputEdges[0], firstOutput(node));
    }
    return { nodes, outputs: Object.fromEntries(outputs.map((port, i) => [port, streamOf(bank.branches[i].output)])) };
  };
  return { path: 'original', inputs: [input], outputs, variables: [], files: [], instantiate };
}

function requireApart(host: Host, writes: readonly string[], reads: readonly string[]): void {
  const identities = new Set(reads.flatMap((path) => host.identity(path) ?? []));
  const clashes = writes.filter((path) => identities.has(host.identity(path) ?? ''));
  if (clashes.length === 0) return;
  throw new PhasebankError(`the steps would replace ${listOf(clashes)}, which this run reads`, {
    hint: 'Give --out another folder.',
  });
}

/** As a recording of its own, which starts at time 0. */
function replayed(excerpt: Chunk, { sending }: MixerBank): Endpoint {
  const { spec } = excerpt;
  const channels = numberedChannels(spec.channels.length, sending ? Rational.ZERO : spec.frequency);
  const fresh = spec.regrouped(channels).with({ start: Rational.ZERO, endless: false });
  return firstOutput(connect('input', replayOf(fresh, excerpt), [], 'stimulus'));
}

async function writeSteps(
  host: Host,
  texts: readonly { path: string; text: string }[],
  input: Endpoint,
  inputPath: string,
): Promise<void> {
  const sink = connect('input', fileSink.with({ path: literalPath(inputPath) }), [input]);
  await runPlan(planGraph([sink], { ...QUIET, host }));
  for (const { path, text } of texts) host.writeFile(path, text);
}

/** Each step's blocks would only repeat the bank's warnings. */
class StepSetup extends Setup {
  override plan(nodes: readonly Node[]): Plan {
    return super.plan(nodes, QUIET.warn);
  }
}
