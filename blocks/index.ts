import type { AnyBlock } from '../core/graph/block.js';
import { Catalogue } from '../core/graph/catalogue.js';
import * as bandpass from './bandpass/index.js';
import * as banks from './banks/index.js';
import * as filters from './filters/index.js';
import * as frontend from './frontend/index.js';
import * as io from './io/index.js';
import * as measure from './measure/index.js';
import * as modem from './modem/index.js';
import * as planner from './planner/index.js';
import * as recursive from './recursive/index.js';
import * as sinks from './sinks/index.js';
import * as sources from './sources/index.js';
import * as streams from './streams/index.js';
import * as transmit from './transmit/index.js';

const families = Object.entries({
  io,
  sources,
  sinks,
  streams,
  filters,
  banks,
  bandpass,
  planner,
  transmit,
  recursive,
  modem,
  frontend,
  measure,
});

// The order of a module's exports differs from one loader to another.
const inOrder = (all: Record<string, AnyBlock>) =>
  Object.values(all).sort((a, b) => (a.declaration.type < b.declaration.type ? -1 : 1));

export const builtIn = new Catalogue(Object.fromEntries(families.map(([name, all]) => [name, inOrder(all)])));
