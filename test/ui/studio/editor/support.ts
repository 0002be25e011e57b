// The editor, as a user's hands reach it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';

export const soon = (read) => expect.poll(read, { timeout: 30_000 });

export function editorOn({ page, folder }) {
  const block = (name) => page.getByTestId(`rf__node-${name}`);
  const button = (name) => page.getByRole('button', { name, exact: true });
  const field = (label) => page.getByRole('tabpanel').getByLabel(label, { exact: true });
  const yaml = async () => (await page.locator('.cm-line').allTextContents()).join('\n');
  return {
    block,
    button,
    field,
    yaml,
    go: (query) => page.evaluate((hash) => location.assign(hash), `#editor?${new URLSearchParams(query)}`),
    label: (stream) => button(`Watch ${stream}`),
    verdict: (words) => soon(() => page.locator('.verdict').innerText()).toBe(words),
    links: () => page.$$eval('.react-flow__edge', (edges) => edges.map((edge) => edge.dataset.id).sort()),

    async add(search, name = search) {
      await page.getByLabel('Find a block').fill(search);
      await page.keyboard.press('Enter');
      await soon(() => field('Name').inputValue()).toBe(name);
    },

    async set(label, value) {
      await field(label).fill(value);
      await field(label).press('Enter');
      await soon(yaml).toContain(value);
    },

    async connect(from, to) {
      await block(from).locator('.source').dragTo(block(to).locator('.target'), { steps: 3 });
      await soon(yaml).toContain(`${from} -> ${to}`);
    },

    async typeAtEnd(text) {
      await page.getByRole('textbox', { name: 'YAML' }).press('Control+End');
      await page.keyboard.insertText(text);
    },

    /** The bytes in the folder, or those of the download. */
    async saveAs(path) {
      await button('Save as…').click();
      await page.getByLabel('File name').fill(path);
      const download = folder ? undefined : page.waitForEvent('download');
      await page.keyboard.press('Enter');
      await page.getByRole('heading', { name: path, exact: true }).waitFor();
      return readFileSync(folder ? join(folder, path) : await (await download).path());
    },
  };
}
