// Finished points as the rows and columns of a table.
import type { BackendName } from '../../core/kernels/backends.js';
import { backendOf } from '../shards/backend.js';
import type { Job } from '../shards/job.js';
import type { Grid, Level } from './grid.js';
import type { Point } from './point.js';

export interface Row {
  /** One for each axis of the grid. */
  readonly levels: readonly Level[];
  readonly point: Point;
}

export interface Rows {
  readonly grid: Grid;
  readonly backend?: BackendName;
  readonly rows: readonly Row[];
}

export interface Column {
  /** `block.result` */
  readonly name: string;
  readonly block: string;
  readonly result: string;
  readonly unit: string;
  /** The most values that a point has for it. */
  readonly width: number;
}

export function rowsOf(grid: Grid, points: ReadonlyMap<number, Point>, job?: Job): Rows {
  const inOrder = [...points].sort(([a], [b]) => a - b);
  return {
    grid,
    backend: backendOf(job),
    rows: inOrder.map(([index, point]) => ({ levels: grid.levelsAt(index), point })),
  };
}

/** NaN stands for a value that is not a finite number. */
export function valuesOf({ results }: Point, { block, result }: Pick<Column, 'block' | 'result'>): number[] {
  return [results[block]?.[result] ?? null].flat().map((value) => value ?? Number.NaN);
}

/** Every result that any point has. */
export function columnsOf({ rows }: Rows): Column[] {
  const columns = new Map<string, Column>();
  for (const { point } of rows) {
    for (const [block, named] of Object.entries(point.results)) {
      for (const result of Object.keys(named)) {
        const name = `${block}.${result}`;
        const width = Math.max(columns.get(name)?.width ?? 1, valuesOf(point, { block, result }).length);
        columns.set(name, { name, block, result, width, unit: point.units[name] ?? '' });
      }
    }
  }
  return [...columns.values()];
}

export const scalarColumnsOf = (rows: Rows): Column[] => columnsOf(rows).filter(({ width }) => width === 1);

/** Why a row is not ok, in a line; empty if it is. */
export function faultOf({ error, expectations }: Point): string {
  const unmet = expectations.filter(({ ok }) => !ok).map(({ check }) => check);
  return error?.message ?? (unmet.length > 0 ? `not met: ${unmet.join('; ')}` : '');
}

function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return '–';
  if (Number.isInteger(value)) return String(value);
  return Math.abs(value) < 0.01 ? value.toExponential(2) : String(Number(value.toPrecision(5)));
}

/** For people: the variables, each result that is one number, and the verdict. */
export function tableOf(all: Rows, columns = scalarColumnsOf(all)) {
  const names = columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name));
  const heading = [...all.grid.axes.map(({ name }) => name), ...names, ''];
  const cells = all.rows.map(({ levels, point }) => [
    ...levels.map(({ text }) => text),
    ...columns.map((column) => {
      const [value] = valuesOf(point, column);
      return column.unit === 'dB' && Number.isFinite(value) ? Number(value.toFixed(2)).toFixed(2) : formatNumber(value);
    }),
    point.ok ? 'ok' : 'FAILED',
  ]);
  return { heading, cells, align: `${'r'.repeat(heading.length - 1)}l` };
}

export const describeSettings = ({ settings }: Point): string =>
  Object.entries(settings)
    .map(([name, text]) => `${name}=${text}`)
    .join(', ');
