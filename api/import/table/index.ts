// The importer's table: from the id of a GNU Radio block to a few of our own blocks.
import type { Row } from '../row.js';
import { DEVICES } from './devices.js';
import { EXAMPLES } from './examples.js';
import { FILES } from './files.js';
import { PLOTS } from './plots.js';

export const TABLE: readonly Row[] = [...EXAMPLES, ...FILES, ...DEVICES, ...PLOTS];

const BY_ID = new Map(TABLE.flatMap((row) => row.ids.map((id) => [id, row] as const)));

export const rowOf = (id: string): Row | undefined => BY_ID.get(id);
