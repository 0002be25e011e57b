import type { Command } from 'commander';
import { DESIGN_RATE, type DesignOptions, designWithMask, type FilterDesign } from '../api/design.js';
import { BY_PATH, holdsWords, tapFiles } from '../api/tap-files.js';
import { DESIGNS, type Design } from '../blocks/filters/designs.js';
import { PhasebankError } from '../core/errors.js';
import { path } from '../core/values/kinds.js';
import type { Params } from '../core/values/param.js';
import { formatDecibels, snakeCase } from '../core/values/words.js';
import { nodeHost } from '../host/node/index.js';
import type { Fact } from '../ui/report/model.js';
import { addJsonOption, readOptions } from './options.js';
import { keepStandardOutputClear, say, sayJson, table, warn } from './print.js';
import { addReportOption, openReport, type ReportOptions, reportNotice } from './report-option.js';

const SHARED = {
  ...DESIGN_RATE,
  out: path(
    'Write the taps to this file: one per line, or with --bits as words in a .coe, .mif, .hex or .h.',
  ).optional(),
  ...BY_PATH,
};

type Options = Record<string, unknown> & ReportOptions;

export function define(command: Command): void {
  for (const [name, design] of Object.entries<Design>(DESIGNS)) {
    const method = command.command(name).description(design.summary);
    addOptions(method, { ...design.params, ...SHARED });
    addReportOption(addJsonOption(method)).action((options: Options) => designCommand(name, design, options));
  }
}

function addOptions(command: Command, params: Params): void {
  for (const [name, { help, required, fallback, type }] of Object.entries(params)) {
    const flags = `--${snakeCase(name).replaceAll('_', '-')} <${type.kind}>`;
    const described = fallback === undefined ? help : `${help} Left out, ${fallback}.`;
    if (type.kind.startsWith('list')) command.option(flags, `${described} Separate values with commas.`, itemsOf);
    else command.option(flags, required ? `${described} Required.` : described);
  }
}

const itemsOf = (text: string) => text.replace(/^\s*\[(.*)\]\s*$/, '$1').split(',');

async function designCommand(name: string, design: Design, options: Options): Promise<void> {
  const params = { ...SHARED, ...design.params };
  for (const [key, { required, help }] of Object.entries(params)) {
    if (!required || options[key] !== undefined) continue;
    throw new PhasebankError(`--${snakeCase(key).replaceAll('_', '-')} is missing`, { hint: help });
  }
  const { out, paths } = readOptions(params, options);
  if (out === undefined && paths !== undefined)
    throw new PhasebankError('--paths orders a file of taps, so it needs --out');
  if (out !== undefined && holdsWords(out)) {
    if (options.bits === undefined)
      throw new PhasebankError(`${out} holds whole words`, { hint: 'Add their length, as in --bits 16.' });
    options.scaling ??= 'binary';
  }
  const report = await openReport(options.report, [out]);
  const given = Object.entries(options).filter(([key]) => key in DESIGN_RATE || key in design.params);
  const { result, filter } = designWithMask({ design: name, ...Object.fromEntries(given) } as DesignOptions);
  for (const warning of result.warnings) warn(warning);
  const files = out === undefined ? [] : tapFiles(result, out, { paths });
  for (const file of files) write(file);
  const rows = figuresOf(result);
  if (report) {
    const { designReport } = await import('../ui/report/design-report.js');
    report.write(designReport(name, result.note, rows, filter));
  }
  if (options.json) return sayJson({ ...result, path: out });
  const ending =
    out === undefined
      ? 'Add --out FILE to keep the taps.'
      : `Wrote ${out}${files.length > 1 ? `, as ${files.length} files` : ''}`;
  say(result.note, table(rows[0], rows.slice(1), 'lr'), ending, ...reportNotice(options));
}

function figuresOf({
  rippleDb,
  attenuationDb,
  stopbandPowerDb,
  transitionPeakDb,
  crossoverDb,
  shift,
  words,
}: FilterDesign): Fact[] {
  return [
    ['ripple, peak to peak', `${Number(rippleDb.toPrecision(3))} dB`],
    ['least attenuation', formatDecibels(attenuationDb)],
    ['total stop-band power', formatDecibels(stopbandPowerDb)],
    ['peak between the bands', formatDecibels(transitionPeakDb, 2)],
    ...(crossoverDb === undefined ? [] : [['crossover', formatDecibels(crossoverDb, 2)] as const]),
    ...(words ? [['shift', `${shift}`] as const] : []),
  ];
}

function write({ path, text }: { path: string; text: string }): void {
  if (path === '-' || path === '/dev/stdout') {
    keepStandardOutputClear();
    process.stdout.write(text);
  } else {
    nodeHost.writeFile(path, text);
  }
}
