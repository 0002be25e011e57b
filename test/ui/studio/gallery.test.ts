import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import shipped from '../../../core/platform/shipped.json' with { type: 'json' };
import { dropFiles, ENGINES, openStudio } from './support.js';

const flowgraph = (description) => `version: 1
description: ${description}
blocks:
  hiss: { type: noise_source, sample_rate: 1k }
  drain: { type: null_sink }
connections:
  - hiss -> drain
`;

test.for(ENGINES)(
  'the gallery lists what is shipped and what is dropped, on the %s engine',
  async (engine, context) => {
    const { page, folder } = await openStudio(context, engine);
    const tiles = page.locator('.tile');
    await tiles.first().waitFor();
    const names = Object.keys(shipped).filter((name) => name.endsWith('.yaml'));
    expect((await tiles.locator('code').allInnerTexts()).sort()).toEqual(names.sort());
    expect(await page.locator('.sketch').count()).toBe(names.length);

    await page.getByRole('searchbox').fill('receivers/ POLYPHASE.yaml');
    await expect.poll(() => tiles.count()).toBe(1);
    const blocks = ['in', 'deal', 'filter', 'align', 'dft', 'keep', 'out'];
    expect(await tiles.locator('text').allTextContents()).toEqual(blocks);
    await page.getByRole('searchbox').fill('mine');

    // More than one piece of an upload.
    const samples = Buffer.from(Uint8Array.from({ length: 1_200_000 }, (_, i) => i % 251));
    await page.locator('input[type=file]').setInputFiles([
      { name: 'mine.yaml', mimeType: '', buffer: Buffer.from(flowgraph('<b>First</b>')) },
      { name: 'mine_868M_300k.cu8', mimeType: '', buffer: samples },
      { name: 'mine-other.yaml', mimeType: '', buffer: Buffer.from('jobs: []') },
      { name: 'mine-broken.yaml', mimeType: '', buffer: Buffer.from('blocks: [') },
    ]);
    await page.getByText('Added mine.yaml').waitFor();
    await page.getByText('868 MHz · 300 kS/s · 2 s').waitFor();
    await page.locator('.tile-fault').waitFor();
    expect(await tiles.getByRole('link').allInnerTexts()).toEqual([
      'mine-broken.yaml',
      '<b>First</b>',
      'mine_868M_300k.cu8',
    ]);

    await dropFiles(page, { 'mine.yaml': flowgraph('Second'), 'notes.txt': '' });
    await page.getByRole('button', { name: 'Keep what is here' }).click();
    await page.getByText('Added notes.txt.').waitFor();
    expect(await tiles.getByText('First').count()).toBe(1);
    if (folder) {
      expect(readFileSync(join(folder, 'mine.yaml'), 'utf8')).toContain('First');
      expect(readFileSync(join(folder, 'mine_868M_300k.cu8')).equals(samples)).toBe(true);
      expect(readdirSync(folder)).toHaveLength(5);
    }

    await dropFiles(page, { 'mine.yaml': flowgraph('Second'), 'mine-too.yaml': flowgraph('Third') });
    await page.getByRole('button', { name: 'Replace' }).click();
    await page.getByRole('link', { name: 'Second' }).waitFor();
    await page.getByRole('button', { name: 'Run mine.yaml' }).click();
    await page.waitForURL(/#editor\?path=mine.yaml$/);
    await page.getByRole('button', { name: 'Restart' }).waitFor();

    // The same address, as a link, starts nothing.
    await page.getByRole('link', { name: 'Gallery' }).click();
    await page.getByRole('link', { name: 'Second' }).click();
    await page.getByText('Ready to run').waitFor();
    expect(await page.getByRole('button', { name: 'Restart' }).count()).toBe(0);
  },
);
