// The report of one run.
import type { Findings } from '../../api/run/experiment.js';
import type { Setup } from '../../api/run/setup.js';
import { partsOf } from '../../core/flowgraph/planned-results.js';
import type { Edge, Plan } from '../../core/plan/plan.js';
import { operationsPerSecond } from '../../core/plan/plan.js';
import type { RunOutcome } from '../../core/run/outcome.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { formatCount, formatRate, formatSeconds, plural } from '../../core/values/words.js';
import type { ReportFile } from './file.js';
import { fileName } from './file-name.js';
import type { Fact, Item, Report, Section } from './model.js';
import { repeatSection } from './repeat.js';
import { diagramOf } from './sections/diagram.js';
import { filterSections } from './sections/filters.js';
import { checkItems, fileItems, profileItems, resultItems } from './sections/outcome.js';
import { signalSection } from './sections/signals.js';
import { symbolSection } from './sections/symbols.js';
import { variableItems } from './variables.js';
import { isStimulus } from './watch/choose.js';
import { Recorder } from './watch/recorder.js';

type Outcome = RunOutcome & Partial<Findings>;

const DIAGRAM = "Each arrow gives its channels and their rate, and each block its share of the blocks' time.";
const SWEEP =
  'A tone moves through the band. Each channel passes it in turn and brings it down to 0 Hz, so its trace slows as the ' +
  'tone nears its centre, and quickens again past it.';

/** Give `observe` to the run, and its outcome to `write`. */
export class RunReport {
  readonly observe: (edge: Edge, chunk: Chunk) => void;
  private readonly recorder: Recorder;
  private readonly variables: readonly Item[];

  constructor(
    private readonly file: ReportFile,
    private readonly setup: Setup,
    private readonly plan: Plan,
  ) {
    this.recorder = new Recorder(plan);
    this.observe = this.recorder.observe;
    this.variables = variableItems(setup);
  }

  /** What `own` has replaces the report's, except that its sections come before the others. `amend` sees each item. */
  write(outcome: Outcome, own: Partial<Report> = {}, amend = (item: Item) => item): void {
    const { plan, recorder } = this;
    const flowgraph = this.setup.loaded.at(0);
    const warnings = (outcome.warnings ?? []).map(
      (text): Item => ({ kind: 'text', text: `Warning: ${text}`, tone: 'bad' }),
    );
    const checks = checkItems(outcome.verdicts ?? []);
    const failed = outcome.verdicts?.some(({ ok }) => !ok);
    const results = { title: 'Results', items: [...checks, ...resultItems(outcome), ...fileItems(outcome.files)] };
    const sections: Section[] = [
      ...(own.sections ?? []),
      { title: 'Flowgraph', items: [{ ...diagramOf(plan.blocks, plan, outcome), caption: DIAGRAM }, ...warnings] },
      ...(failed ? [results] : []),
      { title: 'Sweep', text: SWEEP, items: [...recorder.sweeps.values()].flatMap((watch) => watch.animation() ?? []) },
      ...[...recorder.streams].map(([edge, watch]) => signalSection(edge, watch)),
      symbolSection(recorder.symbols),
      ...filterSections(plan.blocks),
      ...(failed ? [] : [results]),
      { title: 'Time', items: profileItems(outcome, recorder.seconds) },
    ];
    const report = {
      title: fileName(flowgraph?.path ?? 'Run'),
      description: flowgraph?.description,
      verdict: verdictOf(outcome),
      headlines: headlinesOf(plan, outcome),
      ...own,
      sections: sections.map((section) => ({ ...section, items: section.items.map(amend) })),
    };
    this.file.write(
      report,
      repeatSection({ plan, facts: [['threads', String(outcome.threads)]], items: this.variables }),
    );
  }
}

function verdictOf({ status, verdicts = [] }: Outcome): Report['verdict'] {
  if (status === 'interrupted') return { tone: 'neutral', text: 'Interrupted. This is the run up to then.' };
  if (verdicts.length === 0) return undefined;
  const [failed, all] = [verdicts.filter(({ ok }) => !ok).length, plural(verdicts.length, 'check')];
  return failed > 0 ? { tone: 'bad', text: `${failed} of ${all} failed.` } : { tone: 'good', text: `${all} passed.` };
}

/** Of the fastest stream that the flowgraph's own blocks read: a receiver's input, a transmitter's output. */
function headlinesOf({ blocks, steps }: Plan, { profile }: RunOutcome): Fact[] {
  const own = steps.flatMap((step, i) =>
    isStimulus(step.blocks[0]) || step.inputs.length === 0 ? [] : [{ step, ...profile[i] }],
  );
  const [fastest] = own.toSorted((a, b) => b.step.inputs[0].spec.rate.compare(a.step.inputs[0].spec.rate));
  if (!fastest) return [];
  const rate = fastest.step.inputs[0].spec.rate.toNumber();
  return [
    ['sample rate', formatRate(rate, 6)],
    ['samples', formatCount(fastest.samples)],
    ['length of the signal', formatSeconds(fastest.samples / rate)],
    ...costFacts(blocks, rate),
  ];
}

const MOST_PARTS = 2;

/** A flowgraph that makes its own signal is a test bench, whose sum is the cost of no radio. Its dearest parts are. */
function costFacts(blocks: Plan['blocks'], rate: number): Fact[] {
  const parts = [...partsOf(blocks)];
  const isBench = !blocks.some(({ role }) => role === 'stimulus' || role === 'drain');
  const working = parts.filter(
    ([, members]) =>
      !members.some(({ inputEdges, declaration }) => inputEdges.length === 0 || declaration.role === 'impairment'),
  );
  const costs = isBench
    ? working.map(([name, members]) => ({ label: `operations per sample in ${name}`, members }))
    : [{ label: 'operations per sample', members: parts.flatMap(([, members]) => members) }];
  return costs
    .map(({ label, members }) => ({ label, operations: operationsPerSecond(members) / rate }))
    .filter(({ operations }) => operations > 0)
    .sort((a, b) => b.operations - a.operations)
    .slice(0, MOST_PARTS)
    .map(({ label, operations }) => [label, formatCount(operations, 1)]);
}
