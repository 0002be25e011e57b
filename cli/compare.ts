import type { Command } from 'commander';
import { decibels } from '../core/values/kinds.js';
import { formatCount, formatDecibels, formatRate } from '../core/values/words.js';
import { type Candidate, type Comparison, compareFlowgraphs, worstOf } from '../study/comparison.js';
import {
  addEngineOptions,
  addFlowgraphOptions,
  type EngineOptions,
  engineSettings,
  type FlowgraphOptions,
  readOptions,
  setupFrom,
} from './options.js';
import { say, sayJson, table } from './print.js';
import { filesJson, filesTable } from './summary.js';
import { supervised, wasInterrupted } from './supervise.js';

interface Options extends FlowgraphOptions, EngineOptions {
  readonly out?: string;
  readonly tolerance?: string;
}

const SETTINGS = { tolerance: decibels('The most error that still counts as equal.', { max: 0 }).default(-100) };

export function define(command: Command): void {
  command
    .argument('<reference>', 'the flowgraph that the others are set against')
    .argument('<candidates...>', 'flowgraphs that should give the same samples')
    .option('--tolerance <dB>', 'the most error that still counts as equal (default: -100 dB)')
    .option('--out <folder>', "write each candidate's outputs there as SigMF");
  addEngineOptions(addFlowgraphOptions(command)).action(compare);
}

async function compare(reference: string, others: string[], options: Options): Promise<void> {
  const { tolerance } = readOptions(SETTINGS, options);
  const settings = { ...engineSettings(options), toleranceDb: tolerance, out: options.out };
  const setup = await setupFrom(options);
  const flowgraphs = [reference, ...others].map((path) => setup.load(path));
  const comparison = await supervised((hooks) => compareFlowgraphs(setup, flowgraphs, { ...settings, ...hooks }));
  if (wasInterrupted(comparison.outcome)) return;
  if (options.json) sayJson(comparisonJson(comparison, tolerance));
  else say(...comparisonText(comparison, tolerance));
  if (!comparison.equivalent) process.exitCode = 1;
}

function comparisonJson({ equivalent, worstErrorDb, candidates, outcome }: Comparison, tolerance: number) {
  return {
    equivalent,
    worst_error_db: worstErrorDb ?? null,
    tolerance_db: tolerance,
    candidates: candidates.map(({ name, flowgraph, operations, speed, errorsDb, mismatches }) => ({
      name,
      path: flowgraph.path,
      ops_per_input: operations,
      samples_per_second: speed,
      error_db: errorsDb.length > 0 ? worstOf(errorsDb) : null,
      differences: mismatches,
    })),
    outputs: filesJson(outcome.files),
  };
}

function comparisonText({ equivalent, worstErrorDb, candidates, outcome }: Comparison, tolerance: number): string[] {
  const [first] = candidates;
  const times = (ratio: number) => (Number.isFinite(ratio) ? `${Number(ratio.toPrecision(3))}×` : '');
  const error = (candidate: Candidate) =>
    candidate.errorsDb.length > 0 ? formatDecibels(worstOf(candidate.errorsDb)) : 'none in common';
  const rows = candidates.map((candidate) => [
    candidate.name,
    candidate === first ? 'reference' : error(candidate),
    formatCount(candidate.operations, 2),
    times(first.operations / candidate.operations),
    formatRate(candidate.speed, 3),
    times(candidate.speed / first.speed),
  ]);
  const lines = [
    table(['candidate', 'error', 'operations a sample', 'saving', 'speed', 'speed-up'], rows, 'lrrrrr'),
    '',
  ];
  if (outcome.files.length > 0) lines.push(filesTable(outcome.files), '');

  const worst = worstErrorDb === undefined ? '' : `: the worst error is ${formatDecibels(worstErrorDb)}`;
  lines.push(`${equivalent ? 'Equivalent' : 'Different'}${worst}${worst && `, and the tolerance ${tolerance} dB`}.`);
  for (const { name, flowgraph, mismatches } of candidates) {
    for (const { output, finding, cause } of mismatches) {
      lines.push(`  ${name}${flowgraph.outputs.length > 1 ? `, output "${output}"` : ''}: ${finding}.`);
      if (cause) lines.push(`    The likely cause is ${cause}.`);
    }
  }
  return lines;
}
