import type { Command } from 'commander';
import { DESIGNS, type Design, type DesignedFilter, noteOn } from '../blocks/filters/designs.js';
import { gainAt } from '../core/design/response.js';
import { decibelsOf, enforcedLimits, measure, peaksBetweenBands } from '../core/design/specification.js';
import { PhasebankError } from '../core/errors.js';
import { path, rate } from '../core/values/kinds.js';
import type { Params } from '../core/values/param.js';
import { formatDecibels, snakeCase } from '../core/values/words.js';
import { writeWhole } from '../host/node/write-whole.js';
import type { Fact } from '../ui/report/model.js';
import { addJsonOption, readOptions } from './options.js';
import { keepStandardOutputClear, say, sayJson, table, warn } from './print.js';
import { addReportOption, openReport, type ReportOptions, reportNotice } from './report-option.js';

const SHARED = {
  sampleRate: rate('The rate that the filter runs at, such as 12.288M.'),
  out: path('Write the taps to this file, one a line.').optional(),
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
    if (type.kind.startsWith('list')) command.option(flags, `${described} Commas part a list.`, itemsOf);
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
  const { sampleRate, out } = readOptions(SHARED, options);
  const given = readOptions(design.params, options);
  const report = await openReport(options.report, [out]);
  const filter = design.design(given, sampleRate);
  const measured = measure(filter.taps, filter.bands);
  const crossover = name === 'analyser' ? decibelsOf(gainAt(filter.taps, filter.bands[0].to)) : undefined;
  if (peaksBetweenBands(measured)) {
    warn(`the gain peaks at +${formatDecibels(measured.transitionPeakDb)} between the bands`);
  }
  if (out !== undefined) write(out, filter);
  const rows: Fact[] = [
    ['ripple, peak to peak', `${Number(measured.rippleDb.toPrecision(3))} dB`],
    ['least attenuation', formatDecibels(measured.attenuationDb)],
    ['total stop-band power', formatDecibels(measured.stopbandPowerDb)],
    ['peak between the bands', formatDecibels(measured.transitionPeakDb, 2)],
    ...(crossover === undefined ? [] : [['crossover', formatDecibels(crossover, 2)] as const]),
  ];
  if (report) {
    const { designReport } = await import('../ui/report/design-report.js');
    const limits = filter.mask ?? enforcedLimits(given);
    report.write(designReport(name, noteOn(filter), rows, { ...filter, ...limits, rate: sampleRate.toNumber() }));
  }
  if (options.json) {
    sayJson({
      design: name,
      method: filter.method,
      note: noteOn(filter),
      length: filter.taps.length,
      ripple_db: measured.rippleDb,
      attenuation_db: measured.attenuationDb,
      stopband_power_db: measured.stopbandPowerDb,
      transition_peak_db: measured.transitionPeakDb,
      crossover_db: crossover,
      path: out,
    });
    return;
  }
  const ending = out === undefined ? 'Add --out FILE to keep the taps.' : `Wrote ${out}`;
  say(noteOn(filter), table(rows[0], rows.slice(1), 'lr'), ending, ...reportNotice(options));
}

function write(path: string, { taps }: DesignedFilter): void {
  const text = `${taps.join('\n')}\n`;
  if (path === '-' || path === '/dev/stdout') {
    keepStandardOutputClear();
    process.stdout.write(text);
  } else {
    writeWhole(path, text);
  }
}
