// Each page's examples run in order, in a folder of their own:
//   a fence marked file=NAME is saved as that file;
//   a yaml fence with blocks is checked, and a js fence is run, unless it is saved for a later command;
//   an sh fence is run by bash, and must exit 0, or N if it is marked exit=N.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { dataPath, folderWith, MAIN, ROOT } from '../support/command.js';

const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...DOCS.map((name) => `docs/${name}`)];
const METER = 'meter_868.625M_2400k.cu8';

function examplesOf(page) {
  const fences = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w+)(.*)\n([\s\S]*?)^```/gm);
  return [...fences].flatMap(([, language, marks, code]) => {
    const file = /file=(\S+)/.exec(marks)?.[1];
    const exit = Number(/exit=(\d+)/.exec(marks)?.[1] ?? 0);
    if (file) return [{ file, code }];
    if (language === 'js') return [{ file: 'example.mjs', code, script: 'node example.mjs', exit }];
    if (language === 'yaml' && /^blocks:/m.test(code))
      return [{ file: 'example.yaml', code, script: 'phasebank check example.yaml', exit }];
    // What npm does is tested by installing the package, and is how these tests were started.
    const script = code.replace(/^npm .*$/gm, '').trim();
    return language === 'sh' && script ? [{ code, script, exit }] : [];
  });
}

test.for(PAGES.filter((page) => examplesOf(page).length > 0))('the examples of %s run', (page, context) => {
  const cwd = folderWith();
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/phasebank'));
  symlinkSync(join(ROOT, 'node_modules/rxjs'), join(cwd, 'node_modules/rxjs'));
  symlinkSync(MAIN, join(cwd, 'node_modules/.bin/phasebank'));
  const examples = examplesOf(page);
  if (examples.some(({ code }) => code.includes(METER)))
    symlinkSync(dataPath(context, `recordings/wideband/${METER}`), join(cwd, METER));

  const env = { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` };
  for (const { file, code, script, exit } of examples) {
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), code);
    }
    if (!script) continue;
    const { status, stderr } = spawnSync('bash', ['-e', '-o', 'pipefail', '-c', script], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(status, `${code}\n${stderr}`).toBe(exit);
  }
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...readFileSync(join(ROOT, page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
  expect(links.map(([, link]) => link).filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
});
