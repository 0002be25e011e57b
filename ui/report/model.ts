// A report is plain data. Every string in it is shown as text, whoever wrote it. A command uses it like this:
//
//   addReportOption(command);                                 // from cli/report-option.ts
//   const file = await openReport(options.report, [plan]);    // before the run; undefined without --report
//   ...
//   file?.write({ title: 'Leakage against taps', sections: [{ title: 'Plots', items: [{ kind: 'lines', ... }] }] });
//
// Import only types from this folder at the top of a command, and its code with `await import()`, to keep start-up short.
import type { Captioned, Figure } from '../plots/figures.js';

export type * from '../plots/figures.js';

export interface Report {
  readonly title: string;
  readonly description?: string;
  /** The outcome in one line, under the title. */
  readonly verdict?: { readonly tone: Tone; readonly text: string };
  /** A few figures in large type, as [label, value]. */
  readonly headlines?: readonly Fact[];
  /** Those without items are left out. */
  readonly sections: readonly Section[];
}

export type Tone = 'good' | 'bad' | 'neutral';
export type Fact = readonly [label: string, value: string];

export interface Section {
  readonly title: string;
  readonly text?: string;
  readonly items: readonly Item[];
}

export type Item = Text | Code | Facts | Table | Figure;

export interface Text extends Captioned {
  readonly kind: 'text';
  readonly text: string;
  readonly tone?: Tone;
}

export interface Code extends Captioned {
  readonly kind: 'code';
  readonly text: string;
}

export interface Facts extends Captioned {
  readonly kind: 'facts';
  readonly facts: readonly Fact[];
}

/** `share`, from 0 to 1, draws a bar behind the text. */
export type Cell = string | { readonly text: string; readonly tone?: Tone; readonly share?: number };

export interface Table extends Captioned {
  readonly kind: 'table';
  readonly heading: readonly string[];
  /** Only the first 2,000 are shown. */
  readonly rows: readonly (readonly Cell[])[];
  /** An l or an r for each column. */
  readonly align?: string;
}
