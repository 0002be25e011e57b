import type { AnyBlock } from '../core/block/block.js';
import { Catalogue } from '../core/block/catalogue.js';
import * as analog from './analog/index.js';
import * as banks from './banks/index.js';
import * as bundles from './bundles/index.js';
import * as digital from './digital/index.js';
import * as filters from './filters/index.js';
import * as fixed from './fixed/index.js';
import * as impairments from './impairments/index.js';
import * as io from './io/index.js';
import * as math from './math/index.js';
import * as measure from './measure/index.js';
import * as packets from './packets/index.js';
import * as sources from './sources/index.js';
import * as streams from './streams/index.js';

const families = Object.entries({
  sources,
  io,
  math,
  streams,
  bundles,
  filters,
  banks,
  analog,
  digital,
  packets,
  impairments,
  fixed,
  measure,
});

// The order of a module's exports differs from one loader to another.
const inOrder = (all: Record<string, AnyBlock>) =>
  Object.values(all).sort((a, b) => (a.declaration.type < b.declaration.type ? -1 : 1));

export const builtIn = new Catalogue(Object.fromEntries(families.map(([name, all]) => [name, inOrder(all)])));
