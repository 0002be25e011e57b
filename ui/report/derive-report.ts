import type { Derivation } from '../../api/derive/derivation.js';
import { introduction, remarks, savingOf, stepTable, verdict } from '../../api/derive/wording.js';
import { formatCount } from '../../core/values/words.js';
import { fileName } from './file-name.js';
import type { Lines, Report, Section } from './model.js';
import { diagramOf } from './sections/diagram.js';

export function derivationReport(derivation: Derivation): Report {
  const { flowgraph, steps, equivalent, checked } = derivation;
  const [first, last] = [steps[0], steps[steps.length - 1]];
  const costs: Lines = {
    kind: 'lines',
    title: 'Cost of each step',
    x: { label: 'step', whole: true },
    y: { label: 'operations per input sample', log: true },
    series: [{ name: 'counted', y: steps.map(({ operations }) => operations), style: 'marked' }],
  };
  const summary: Section = {
    title: 'The steps',
    text: introduction(derivation),
    items: [
      { kind: 'table', width: 'half', ...stepTable(derivation) },
      costs,
      ...remarks(derivation).map((text) => ({ kind: 'text' as const, text })),
    ],
  };
  const details = steps.map(
    ({ name, change, reason, blocks, text }, i): Section => ({
      title: `Step ${i}: ${name}`,
      text: `${change} ${reason}`,
      items: [
        diagramOf(blocks, checked, undefined, `${i}-${name}: `),
        { kind: 'code', title: `${i}-${name}.yaml`, text },
      ],
    }),
  );
  return {
    title: `From mixers to a polyphase bank: ${fileName(flowgraph.path)}`,
    description: flowgraph.description,
    verdict: { tone: equivalent ? 'good' : 'bad', text: verdict(derivation) },
    headlines: [
      ['operations per sample, first step', formatCount(first.operations, 2)],
      ['last step', formatCount(last.operations, 2)],
      ['saving', savingOf(derivation, last.operations)],
    ],
    sections: [summary, ...details],
  };
}
