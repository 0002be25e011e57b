// The report of a comparison: the candidates side by side.

import type { CandidateResult, ComparisonResult } from '../../api/compare/compare.js';
import type { Candidate, Comparison } from '../../api/compare/comparison.js';
import {
  alignmentsOf,
  CANDIDATE_HEADING,
  candidateRows,
  differencesOf,
  verdictInWords,
} from '../../api/compare/text.js';
import type { Setup } from '../../api/run/setup.js';
import type { Edge, Plan } from '../../core/plan/plan.js';
import type { RunOptions } from '../../core/run/runner.js';
import { listOf } from '../../core/values/words.js';
import type { ReportTarget } from './file.js';
import type { Item, Lines, Section, Series } from './model.js';
import { repeatSection } from './repeat.js';
import { decibelAxis, LEVEL, OFFSET, peaksOf } from './sections/axes.js';
import { diagramOf } from './sections/diagram.js';
import { filterSections } from './sections/filters.js';
import { fileItems } from './sections/outcome.js';
import {
  channelAxis,
  channelName,
  signalSection,
  spectrumSeries,
  timeSeries,
  topPositions,
} from './sections/signals.js';
import { variableItems } from './variables.js';
import { inputEdges } from './watch/choose.js';
import { Recorder } from './watch/recorder.js';
import type { StreamWatch } from './watch/stream-watch.js';

const MOST_ERRORS = 4096;

/** Give `watch` to the comparison, and what it finds to `write`. */
export class ComparisonReport {
  private streams: ReadonlyMap<Edge, StreamWatch> = new Map();
  private inputs: readonly Edge[] = [];
  private variables: readonly Item[] = [];

  constructor(
    private readonly file: ReportTarget,
    private readonly setup: Setup,
  ) {}

  readonly watch = (plan: Plan, outputs: readonly Edge[]): RunOptions['observe'] => {
    this.file.requireApartFrom([plan, ...this.setup.loaded.flatMap(({ files }) => files)]);
    this.variables = variableItems(this.setup);
    this.inputs = inputEdges(plan).slice(0, 1);
    const recorder = new Recorder(plan, [...this.inputs, ...outputs]);
    this.streams = recorder.streams;
    return recorder.observe;
  };

  /** `more` follows the candidates' figures. */
  write(comparison: Comparison, result: ComparisonResult, more: readonly Section[] = []): void {
    const { candidates, equivalent, plan, outcome } = comparison;
    const differences = differencesOf(result.candidates).map(
      ({ finding, cause = '' }): Item => ({ kind: 'text', tone: 'bad', text: `${finding} ${cause}` }),
    );
    const alignments = alignmentsOf(result.candidates).map((text): Item => ({ kind: 'text', text }));
    const diagrams = candidates.map(({ name, flowgraph, blocks }) => ({
      ...diagramOf(blocks, plan, outcome, `${name}: `),
      title: name,
      caption: flowgraph.description,
    }));
    const inputs = [...this.streams].filter(([edge]) => this.inputs.includes(edge));
    const outputs = candidates.flatMap(({ name, outputs: [edge] }) => {
      const watch = this.streams.get(edge);
      return watch && watch.samples > 1 ? [{ name, watch }] : [];
    });
    const sections = [
      { title: 'Candidates', items: [...differences, ...alignments, candidateTable(result.candidates), ...diagrams] },
      {
        title: 'Outputs',
        items: [errorPlot(candidates, result.toleranceDb), ...overlays(outputs), ...fileItems(outcome.files)],
      },
      ...more,
      ...inputs.map(([edge, watch]) => signalSection(edge, watch)),
      ...filterSections(candidates.flatMap(({ blocks }) => blocks)),
    ];
    const [reference, ...others] = candidates.map(({ name }) => name);
    const title = `${reference} against ${listOf(others)}`;
    const verdict = { tone: equivalent ? 'good' : 'bad', text: verdictInWords(result) } as const;
    this.file.write({ title, verdict, sections }, repeatSection({ plan, items: this.variables }));
  }
}

function candidateTable(candidates: readonly CandidateResult[]): Item {
  const [dearest, fastest] = (['opsPerInput', 'samplesPerSecond'] as const).map((key) =>
    Math.max(...candidates.map((one) => one[key])),
  );
  const rows = candidateRows(candidates).map(([name, error, operations, saving, speed, speedUp], i) => [
    name,
    error,
    { text: operations, share: candidates[i].opsPerInput / dearest || 0 },
    saving,
    { text: speed, share: candidates[i].samplesPerSecond / fastest || 0 },
    speedUp,
  ]);
  return { kind: 'table', heading: CANDIDATE_HEADING, align: 'lrrrrr', rows };
}

function errorPlot([reference, ...others]: readonly Candidate[], tolerance: number): Lines {
  const { x, start } = channelAxis(reference.outputs.flatMap(({ spec }) => spec.channels));
  const series = others.flatMap(({ name, errorsDb }, i): Series[] => {
    if (errorsDb.length === 0) return [];
    const { peaks, group } = peaksOf(Float32Array.from(errorsDb), MOST_ERRORS);
    return [{ name, x: { start, step: group }, y: peaks, style: 'dots', colour: i + 1 }];
  });
  return {
    kind: 'lines',
    title: 'Error in each channel',
    caption: `The power of the difference from ${reference.name}, against the signal's. The rounding of float32 alone gives about −130 dB.`,
    width: 'full',
    x,
    y: { label: 'Error', unit: 'dB' },
    series,
    marks: [{ y: tolerance, label: 'tolerance' }],
  };
}

/** Each candidate's first output laid over the reference's, a channel at a time. */
function overlays(outputs: readonly { name: string; watch: StreamWatch }[]): Item[] {
  if (outputs.length === 0) return [];
  const [{ watch: reference }] = outputs;
  const common = Math.min(...outputs.map(({ watch }) => watch.spec.channels.length));
  const { positions, selected } = topPositions(reference.powers.mean().subarray(0, common));
  const spectra = outputs.map(({ watch }) => watch.meanSpectra(positions));
  const styled = (series: Series, i: number): Series => ({
    ...series,
    name: outputs[i].name,
    style: i > 0 ? 'dashed' : 'line',
  });
  const options = positions.map((position, p) => {
    const levels = outputs.map(({ watch }, i) =>
      styled(spectrumSeries('', spectra[i][p], watch.spec.rate.toNumber()), i),
    );
    const waves = outputs.map(({ watch }) => timeSeries(watch, position));
    const y = decibelAxis(
      LEVEL,
      levels.flatMap((series) => [...series.y]),
    );
    const series = waves.map(({ at, series: [inPhase] }, i) => styled({ ...inPhase, x: at }, i));
    return {
      name: channelName(reference.spec.channels[position]),
      figures: [
        { kind: 'lines', title: 'Spectrum', x: OFFSET, y, series: levels } as const,
        { ...waves[0], title: 'Time series, real part', series },
      ],
    };
  });
  return [{ kind: 'choice', label: 'Channel', options, selected }];
}
