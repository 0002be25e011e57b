// Each page's examples run in order, in a project of their own:
//   a fence marked file=NAME is saved as that file;
//   every ts fence is compiled, strictly and with declarations;
//   a yaml fence with blocks is checked, and a ts or js fence is run, unless it is saved for a later command;
//   an sh fence is run by bash, and must exit 0, or N if it is marked exit=N.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { dataPath, ROOT } from '../support/command.js';
import { compile, projectWith } from '../support/project.js';

const DOCS = readdirSync(join(ROOT, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
const PAGES = ['README.md', ...DOCS.map((name) => `docs/${name}`)];
const METER = 'meter_868.625M_2400k.cu8';

const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');

function examplesOf(page) {
  const fences = textOf(page).matchAll(/^```(\w+)(.*)\n([\s\S]*?)^```/gm);
  return [...fences].flatMap(([, language, marks, code], i) => {
    const file = /file=(\S+)/.exec(marks)?.[1];
    const exit = Number(/exit=(\d+)/.exec(marks)?.[1] ?? 0);
    if (file) return [{ file, code }];
    if (language === 'js' || language === 'ts')
      return [{ file: `example-${i}.${language}`, code, script: `node example-${i}.js`, exit }];
    if (language === 'yaml' && /^blocks:/m.test(code))
      return [{ file: 'example.yaml', code, script: 'phasebank check example.yaml', exit }];
    // What npm does is tested by installing the package, and is how these tests were started.
    const script = code.replace(/^npm .*$/gm, '').trim();
    return language === 'sh' && script ? [{ code, script, exit }] : [];
  });
}

test.for(PAGES.filter((page) => examplesOf(page).length > 0))('the examples of %s run', (page, context) => {
  const examples = examplesOf(page);
  const typed = Object.fromEntries(examples.flatMap(({ file, code }) => (file?.endsWith('.ts') ? [[file, code]] : [])));
  const cwd = projectWith(typed);
  if (Object.keys(typed).length > 0)
    expect(compile(cwd, '--declaration', '--types', 'node', '--skipLibCheck', ...Object.keys(typed))).toBe('');
  if (examples.some(({ code }) => code.includes(METER)))
    symlinkSync(dataPath(context, `recordings/wideband/${METER}`), join(cwd, METER));

  const env = { ...process.env, PATH: `${join(cwd, 'node_modules/.bin')}:${process.env.PATH}` };
  for (const { file, code, script, exit } of examples) {
    if (file) {
      mkdirSync(dirname(join(cwd, file)), { recursive: true });
      writeFileSync(join(cwd, file), code);
    }
    if (!script) continue;
    const { status, stdout, stderr } = spawnSync('bash', ['-e', '-o', 'pipefail', '-c', script], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(status, `${code}\n${stdout.slice(-2000)}\n${stderr}`).toBe(exit);
  }
});

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)];
  expect(links.map(([, link]) => link).filter((link) => !existsSync(join(ROOT, dirname(page), link)))).toEqual([]);
});

test('the index lists every page', () => {
  const index = textOf('docs/README.md');
  expect(DOCS.filter((page) => page !== 'README.md' && !index.includes(`](${page})`))).toEqual([]);
});
