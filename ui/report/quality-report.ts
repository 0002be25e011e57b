// The report of a comparison by quality: each candidate's response over the mask, and what it costs.
import type { Judged, JudgedCandidate, QualityComparison } from '../../api/compare/quality/compare.js';
import {
  COST_HEADING,
  COST_NOTE,
  costRow,
  defeatsOf,
  missesOf,
  QUALITY_HEADING,
  qualityRow,
  qualityVerdict,
  scopeInWords,
} from '../../api/compare/quality/text.js';
import type { Setup } from '../../api/run/setup.js';
import { toDecibels } from '../../core/measure/levels.js';
import { mod } from '../../core/stream/rational.js';
import { listOf } from '../../core/values/words.js';
import type { ReportTarget } from './file.js';
import type { Cell, Item, Lines, Mask, Series } from './model.js';
import { repeatSection } from './repeat.js';
import { peaksOf } from './sections/axes.js';
import { diagramOf } from './sections/diagram.js';
import { variableItems } from './variables.js';

const POINTS = { whole: 4096, close: 400, passband: 160 };
const OFFSET = { label: "Tone at the input, from the channel's centre", unit: 'Hz' };
const GAIN = { label: 'Gain', unit: 'dB' };

export async function writeQualityReport(
  file: ReportTarget,
  setup: Setup,
  result: QualityComparison,
  judged: readonly Judged[],
): Promise<void> {
  const { candidates, ok } = result;
  const plans = judged.map(({ bench }) => bench.plan);
  file.requireApartFrom([...plans, ...setup.loaded.flatMap(({ files }) => files)]);
  const remarks = [
    ...missesOf(result).map((text): Item => ({ kind: 'text', tone: 'bad', text })),
    ...defeatsOf(result).map((text): Item => ({ kind: 'text', text })),
  ];
  const diagrams = judged.map(({ bench: { plan }, flowgraph }, i) => ({
    ...diagramOf(plan.blocks, plan),
    title: candidates[i].name,
    caption: flowgraph.description,
  }));
  const verdict = qualityVerdict(result);
  const text = "Each curve is a candidate's worst channel: all that a tone gives there, wherever it lands.";
  file.write(
    {
      title: listOf(candidates.map(({ name }) => name)),
      description: scopeInWords(result),
      verdict: verdict ? { tone: ok ? 'good' : 'bad', text: verdict } : undefined,
      sections: [
        { title: 'Candidates', items: [...tables(candidates), ...remarks] },
        { title: 'Response', text, items: await responsePlots(result, judged) },
        { title: 'Cost', items: [costPlot(result, 'multiplies'), costPlot(result, 'additions')] },
        { title: 'Flowgraphs', items: diagrams },
      ],
    },
    repeatSection({ plan: plans[0], items: variableItems(setup) }),
  );
}

function tables(candidates: readonly JudgedCandidate[]): Item[] {
  const qualities = candidates.map((one) => {
    const cells: Cell[] = qualityRow(one);
    for (const limit of one.misses) {
      const column = QUALITY_HEADING.indexOf(limit === 'ripple' ? 'ripple' : 'rejection');
      cells[column] = { text: String(cells[column]), tone: 'bad' };
    }
    return cells;
  });
  const costs = candidates.map((one) => {
    const cells: Cell[] = costRow(one);
    for (const key of ['multiplies', 'additions', 'words'] as const) {
      const column = COST_HEADING.indexOf(key);
      const share = one[key] / Math.max(...candidates.map((other) => other[key])) || 0;
      cells[column] = { text: String(cells[column]), share };
    }
    return cells;
  });
  return [
    { kind: 'table', width: 'full', heading: QUALITY_HEADING, align: 'lrrrrrr', rows: qualities },
    { kind: 'table', width: 'full', heading: COST_HEADING, align: 'lrrrrrrr', rows: costs, caption: COST_NOTE },
  ];
}

async function responsePlots({ mask, candidates }: QualityComparison, judged: readonly Judged[]): Promise<Lines[]> {
  const rate = judged[0].bench.input.rate.toNumber();
  const { passband, stopband } = mask;
  const { ripple = Math.max(...candidates.map((one) => one.rippleDb)) } = mask;
  const { attenuation = Math.min(...candidates.map((one) => one.rejectionDb)) } = mask;
  const masks: Mask[] = [
    { from: -rate / 2, to: -stopband, above: -attenuation },
    { from: -passband, to: passband, above: ripple / 2, below: -ripple / 2 },
    { from: stopband, to: rate / 2, above: -attenuation },
  ];
  const deepest = Math.min(160, Math.max(40, ...candidates.map((one) => one.rejectionDb)));
  const levels = { ...GAIN, min: -20 * Math.ceil(deepest / 20 + 2), max: 10 };

  const whole = judged.map(({ response, channel, centre, quality }, i): Series => {
    const survey = response.survey(channel);
    const first = Math.round((centre - 0.5) * survey.length);
    const gains = survey.map((_, k) => toDecibels(survey[mod(first + k, survey.length)]) - quality.gainDb);
    const { peaks, group } = peaksOf(gains, POINTS.whole);
    const step = rate / survey.length;
    return { name: candidates[i].name, x: { start: ((group - 1) * step - rate) / 2, step: group * step }, y: peaks };
  });
  const closeUp = async (title: string, reach: number, points: number, what: 'powers' | 'delays') => {
    const at = Array.from({ length: points + 1 }, (_, i) => reach * ((2 * i) / points - 1));
    const series: Series[] = [];
    for (const [i, { response, channel, centre, quality }] of judged.entries()) {
      const values = await response[what](
        channel,
        at.map((offset) => centre + offset / rate),
      );
      const y = values.map((value) => (what === 'delays' ? value / rate : toDecibels(value) - quality.gainDb));
      series.push({ name: candidates[i].name, y });
    }
    return { kind: 'lines', title, x: { ...OFFSET, min: -reach, max: reach }, at, series } as const;
  };
  const open = mask.ripple === undefined || mask.attenuation === undefined;
  const caption = `The curves must stay out of the red mask.${open ? ' Where no limit was asked for, the mask is what all reach.' : ''}`;
  const swing = Math.max(ripple, 1e-4, ...candidates.map((one) => one.rippleDb));
  const latest = Math.max(1 / rate, ...candidates.map((one) => one.delay + one.delayVariation));
  const near = Math.min(rate / 2, 2.5 * stopband);
  return [
    { kind: 'lines', title: 'The whole band', caption, width: 'full', x: OFFSET, y: levels, series: whole, masks },
    { ...(await closeUp('The transition', near, POINTS.close, 'powers')), width: 'full', y: levels, masks },
    {
      ...(await closeUp('The pass band', passband, POINTS.passband, 'powers')),
      y: { ...GAIN, min: -0.75 * swing, max: 0.75 * swing },
      masks,
    },
    {
      ...(await closeUp('Group delay', passband, POINTS.passband / 4, 'delays')),
      y: { label: 'Delay', unit: 's', min: 0, max: 1.1 * latest },
    },
  ];
}

function costPlot({ mask, candidates }: QualityComparison, key: 'multiplies' | 'additions'): Lines {
  const rejections = [...candidates.map((one) => one.rejectionDb), ...(mask.attenuation ? [mask.attenuation] : [])];
  const asked = mask.attenuation === undefined ? [] : [{ x: mask.attenuation, label: 'asked for' }];
  return {
    kind: 'lines',
    title: `${key === 'multiplies' ? 'Multiplies' : 'Additions'} against rejection`,
    caption: 'Lower and further right is better.',
    x: { label: 'Rejection', unit: 'dB', min: Math.min(...rejections) - 3, max: Math.max(...rejections) + 3 },
    y: { label: 'Per input sample', min: 0, max: 1.2 * Math.max(1, ...candidates.map((one) => one[key])) },
    series: candidates.map((one) => ({ name: one.name, x: [one.rejectionDb], y: [one[key]], style: 'dots' })),
    marks: [...asked, ...candidates.map((one) => ({ x: one.rejectionDb, y: one[key], label: one.name }))],
  };
}
