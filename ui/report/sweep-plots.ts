// A sweep's results as plots: a number against a varied variable, and a list along its length.

import { WHOLE } from '../../api/sweep/figures.js';
import {
  type Column,
  columnsOf,
  describeSettings,
  type Row,
  type Rows,
  scalarColumnsOf,
  valuesOf,
} from '../../api/sweep/rows.js';
import type { Item, Lines, Series } from './model.js';

const MOST_CURVES = 16;
const MOST_PLOTS = 24;
const MOST_DOTS = 64;
/** Values that span this ratio get a logarithmic x axis. */
const WIDE_SPAN = 100;

export function plotItems(all: Rows): Item[] {
  const plots = [...numberPlots(all), ...listPlots(all)];
  const measured = columnsOf(all).some(({ block, unit }) => block !== WHOLE || unit === 'dB');
  if (measured && plots.length > 0) return plots;
  const text =
    'No block has a result. Add a measuring block, or give --passband and --stopband, to plot more than the cost.';
  return [...numberPlots(costsOf(all)), { kind: 'text', text }];
}

/** The rows, with their counted cost as their only result. */
function costsOf({ grid, rows }: Rows): Rows {
  const costed = ({ levels, point }: Row): Row => {
    const results = { cost: { operations: (point.operations ?? Number.NaN) / 1e6 } };
    return { levels, point: { ...point, results, units: { 'cost.operations': 'million/s' } } };
  };
  return { grid, rows: rows.map(costed) };
}

/** A curve for each point. */
function listPlots(all: Rows): Lines[] {
  const lists = columnsOf(all).filter(({ width }) => width > 1);
  return lists.slice(0, MOST_PLOTS).map((column) => {
    const rows = all.rows.filter(({ point }) => valuesOf(point, column).some(Number.isFinite));
    const style = column.width > MOST_DOTS ? 'line' : 'marked';
    const byChannel = rows.every(({ point }) => point.channels?.[column.name]);
    const curve = ({ point }: Row): Series => {
      const places = valuesOf(point, column)
        .map((y, i) => ({ x: (byChannel ? point.channels?.[column.name][i] : undefined) ?? i, y }))
        .sort((a, b) => a.x - b.x);
      return { name: describeSettings(point), x: places.map(({ x }) => x), y: places.map(({ y }) => y), style };
    };
    return {
      kind: 'lines',
      title: `${column.name} at each point`,
      caption: rows.length > MOST_CURVES ? `These are the first ${MOST_CURVES} of ${rows.length} points.` : undefined,
      x: { label: byChannel ? 'Channel' : 'Place in the list', whole: true },
      y: { label: column.name, unit: column.unit || undefined },
      series: rows.slice(0, MOST_CURVES).map(curve),
    };
  });
}

const isNumeric = ({ grid }: Rows, axis: number) =>
  grid.axes[axis].levels.every(({ value }) => typeof value === 'number');
const isEbN0 = (name: string) => /^eb_?n[0o]/i.test(name);

/** The best x axis comes first: Eb/N0, or else the variable with the most numbers. The others are in a menu. */
function numberPlots(all: Rows): Item[] {
  const { axes } = all.grid;
  const merit = (axis: number) =>
    axes[axis].levels.length < 2 || !isNumeric(all, axis)
      ? 0
      : isEbN0(axes[axis].name)
        ? 1e6
        : axes[axis].levels.length;
  const ranked = [...axes.keys()].sort((a, b) => merit(b) - merit(a) || axes[b].levels.length - axes[a].levels.length);
  const options = ranked
    .filter((axis, place) => place === 0 || merit(axis) > 0)
    .map((axis) => ({ name: axes[axis].name, figures: plotsAgainst(all, axis) }));
  if (options[0].figures.length === 0) return [];
  return options.length === 1 ? options[0].figures : [{ kind: 'choice', label: 'Against', options }];
}

function plotsAgainst(all: Rows, axis: number): Lines[] {
  const columns = scalarColumnsOf(all);
  const sibling = ({ block }: Column, result: string) => columns.find((c) => c.block === block && c.result === result);
  const isErrorRate = (column: Column) => ['rate', 'worst'].includes(column.result) && !!sibling(column, 'compared');
  const finite = (column: Column) => all.rows.map(({ point }) => valuesOf(point, column)[0]).filter(Number.isFinite);
  const curves = curvesOf(all, axis);
  const changes = (column: Column) =>
    curves.some(
      ([, rows]) => new Set(rows.map(({ point }) => valuesOf(point, column)[0]).filter(Number.isFinite)).size > 1,
    );
  const interest = (column: Column) => {
    if (!changes(column)) return 0;
    return isErrorRate(column) && column.result === 'rate' ? 3 : column.unit === 'dB' ? 2 : 1;
  };
  const drawn = columns.filter((column) => finite(column).length > 0);
  const shown = drawn.filter((column) => column.result !== 'theory' || !sibling(column, 'rate'));
  const changing = shown.filter((column) => interest(column) > 0);
  const { x, position, marks } = abscissa(all, axis);

  const plot = (column: Column, place: number): Lines => {
    const log = isErrorRate(column) && finite(column).some((value) => value > 0);
    const theory = isErrorRate(column) ? sibling(column, 'theory') : undefined;
    const series = curves.slice(0, MOST_CURVES).flatMap(([name, unsorted], colour): Series[] => {
      const rows = [...unsorted].sort((a, b) => position(a) - position(b));
      const along = (of: Column) =>
        rows.map(({ point }) => valuesOf(point, of)[0]).map((value) => (log && value <= 0 ? Number.NaN : value));
      const common = { x: rows.map(position), colour };
      const measured: Series = {
        ...common,
        name: name || column.name,
        y: along(column),
        style: marks || theory ? 'dots' : 'marked',
      };
      if (!theory) return [measured];
      return [measured, { ...common, name: name ? `theory, ${name}` : 'theory', y: along(theory), style: 'dashed' }];
    });
    const notes = [
      log && finite(column).includes(0) && 'A point with no errors has no place on a logarithmic axis.',
      curves.length > MOST_CURVES && `These are the first ${MOST_CURVES} of ${curves.length} curves.`,
    ];
    return {
      kind: 'lines',
      title: `${column.name} against ${x.label}`,
      caption: notes.filter(Boolean).join(' ') || undefined,
      width: place === 0 ? 'full' : 'half',
      x,
      y: { label: isErrorRate(column) ? 'Error rate' : column.name, unit: column.unit || undefined, log },
      series,
      marks,
    };
  };
  const chosen = (changing.length > 0 ? changing : shown).sort((a, b) => interest(b) - interest(a));
  return chosen.slice(0, MOST_PLOTS).map(plot);
}

/** The rows that share their values of all other variables, under a name that tells those values. */
function curvesOf({ grid, rows }: Rows, axis: number): [string, Row[]][] {
  const others = [...grid.axes.keys()].filter((other) => other !== axis && grid.axes[other].levels.length > 1);
  const curves = new Map<string, Row[]>();
  for (const row of rows) {
    const name = others.map((other) => `${grid.axes[other].name} = ${row.levels[other].text}`).join(', ');
    const curve = curves.get(name) ?? [];
    curve.push(row);
    curves.set(name, curve);
  }
  return [...curves];
}

/** Words stand at 1, 2, 3 …, each at a labelled line. */
function abscissa(all: Rows, axis: number): Pick<Lines, 'x' | 'marks'> & { position(row: Row): number } {
  const { name, levels } = all.grid.axes[axis];
  if (!isNumeric(all, axis)) {
    return {
      x: { label: name, whole: true, min: 0, max: levels.length + 1 },
      marks: levels.map(({ text }, i) => ({ x: i + 1, label: text })),
      position: (row) => levels.indexOf(row.levels[axis]) + 1,
    };
  }
  const values = levels.map(({ value }) => Number(value)).sort((a, b) => a - b);
  const [least, middle, most] = [values[0], values[values.length >> 1], values[values.length - 1]];
  const log = least > 0 && most / least >= WIDE_SPAN && middle < most / 4;
  const unit = levels.find((level) => level.unit)?.unit;
  const whole = !unit && values.every(Number.isInteger);
  return {
    x: isEbN0(name) ? { label: 'Eb/N0', unit: 'dB' } : { label: name, unit, log, whole },
    position: (row) => Number(row.levels[axis].value),
  };
}
