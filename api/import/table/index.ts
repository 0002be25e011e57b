// The importer's table: from the id of a GNU Radio block to a few of our own blocks.
import type { Row } from '../row.js';
import { ANALOG } from './analog.js';
import { BANKS } from './banks.js';
import { DEVICES } from './devices.js';
import { FILES } from './files.js';
import { FILTERS } from './filters.js';
import { INTERPOLATORS } from './interpolators.js';
import { MATH } from './math.js';
import { PLOTS } from './plots.js';
import { RESAMPLERS } from './resamplers.js';
import { SOCKETS } from './sockets.js';
import { SOURCES } from './sources.js';
import { STREAMS } from './streams.js';
import { SYMBOLS } from './symbols.js';
import { SYNCHRONIZERS } from './synchronizers.js';

export const TABLE: readonly Row[] = [
  ...SOURCES,
  ...MATH,
  ...STREAMS,
  ...FILTERS,
  ...RESAMPLERS,
  ...INTERPOLATORS,
  ...BANKS,
  ...ANALOG,
  ...SYMBOLS,
  ...SYNCHRONIZERS,
  ...FILES,
  ...DEVICES,
  ...PLOTS,
  ...SOCKETS,
];

const BY_ID = new Map(TABLE.flatMap((row) => row.ids.map((id) => [id, row] as const)));

export const rowOf = (id: string): Row | undefined => BY_ID.get(id);
