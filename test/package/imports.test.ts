import { expect, test } from 'vitest';
import { faultsIn } from '../../scripts/check-imports.js';

const importing = (specifier) => `import type { X } from '${specifier}';`;

test.each([
  ['core/run/a.ts', importing('../../formats/raw.js')],
  ['formats/a.ts', importing('../blocks/index.js')],
  ['blocks/io/a.ts', importing('../../host/node/index.js')],
  ['api/a.ts', "await import('../ui/report/html.js');"],
  ['api/a.ts', importing('../index.js')],
  ['ui/a.ts', importing('node:path')],
  ['host/browser/a.ts', importing('fs')],
  ['host/browser/a.ts', importing('../node/files.js')],
  ['core/dsp/a.ts', importing('rxjs')],
  ['core/design/a.ts', importing('../block/block.js')],
  ['core/memory/a.ts', "if (backend === 'simd') {}"],
  ['blocks/math/a.ts', 'if (workspace.backend.name !== wanted) {}'],
])('%s may not have: %s', (file, text) => {
  expect(faultsIn(file, text)).toHaveLength(1);
});

test.each([
  ['cli/a.ts', importing('../host/node/index.js')],
  ['host/node/a.ts', importing('node:fs')],
  ['api/run/a.ts', importing('../../blocks/index.js')],
  ['core/rx/a.ts', importing('rxjs')],
])('%s may have: %s', (file, text) => {
  expect(faultsIn(file, text)).toEqual([]);
});
