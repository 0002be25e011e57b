import { expect, test } from 'vitest';
import shipped from '../../../../core/platform/shipped.json' with { type: 'json' };
import { ENGINES } from '../support.js';
import { openPanel, soon } from './support.js';

const PATHS = Object.keys(shipped).filter((path) => path.endsWith('.yaml'));

for (const engine of ENGINES) {
  test(`every shipped flowgraph runs on the ${engine} engine`, { timeout: 600_000 }, async (context) => {
    const { page, panel, go, press, says } = await openPanel(context, engine, 'blocks: {}');
    const faults = [];
    for (const path of PATHS) {
      await go({ path });
      await page.getByRole('heading', { name: path, exact: true }).waitFor();
      await panel.getByLabel('Pace', { exact: true }).selectOption('full speed');
      await press('Run');
      await says(/^(Finished|Failed)/);
      const [status] = await panel.getByLabel('Run status').allInnerTexts();
      if (/failed/i.test(status)) faults.push(`${path}: ${status} ${await panel.getByRole('alert').allInnerTexts()}`);
      else await soon(() => panel.locator('.run-plots').innerText()).not.toMatch(/no samples yet|Run the flowgraph/);
      for (const text of await panel.locator('.edge-card .run-bad').allInnerTexts()) faults.push(`${path}: ${text}`);
    }
    expect(faults).toEqual([]);
  });
}
