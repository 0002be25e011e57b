// The run panel, as a user's hands and eyes reach it.
import { soon } from '../editor/support.js';
import { openStudio } from '../support.js';

export { soon };

/** Opens the editor on this text. */
export async function openPanel(context, engine, text, options = {}) {
  const studio = await openStudio(context, engine, {
    ...options,
    fragment: `#editor?${new URLSearchParams({ text })}`,
  });
  const panel = studio.page.getByRole('region', { name: 'Run', exact: true });
  const status = panel.getByLabel('Run status');
  const card = (edge) => panel.getByRole('region', { name: `Edge ${edge}`, exact: true });
  const plot = (edge, kind) => card(edge).getByRole('figure', { name: kind, exact: true });
  return {
    ...studio,
    panel,
    card,
    plot,
    go: (query) => studio.page.evaluate((hash) => location.assign(hash), `#editor?${new URLSearchParams(query)}`),
    press: (name, within = panel) => within.getByRole('button', { name, exact: true }).click(),
    says: (pattern) => soon(() => status.innerText()).toMatch(pattern),
    time: async () => Number(await status.getAttribute('data-time')),
    reads: (edge, kind, pattern) => soon(() => plot(edge, kind).locator('output').innerText()).toMatch(pattern),

    async type(label, value) {
      await panel.getByRole('textbox', { name: label }).fill(value);
      await studio.page.keyboard.press('Enter');
    },
  };
}
