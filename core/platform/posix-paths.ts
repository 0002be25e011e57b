// Paths with forward slashes, as in an archive or in memory. The working directory is the root.
import type { Paths } from './files.js';
import { STANDARD_STREAM } from './streams.js';

const partsOf = (path: string) => path.split('/').filter((part) => part !== '' && part !== '.');

function join(...paths: string[]): string {
  const whole = paths.filter(Boolean).join('/');
  const root = whole.startsWith('/') ? '/' : '';
  const parts: string[] = [];
  for (const part of partsOf(whole)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '..' || !root) parts.push(part);
  }
  const joined = root + parts.join('/') || '.';
  return whole.endsWith('/') && joined !== '/' ? `${joined}/` : joined;
}

function resolve(...paths: string[]): string {
  const whole = paths.reduce((before, path) => (path.startsWith('/') ? path : `${before}/${path}`), '/');
  return join(whole, '.');
}

function relative(from: string, to: string): string {
  const [start, end] = [from, to].map((path) => partsOf(resolve(path)));
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).fill('..'), ...end.slice(shared)].join('/');
}

function locate(folder: string, written: string): string {
  if (written === STANDARD_STREAM) return written;
  const path = join(written.startsWith('/') ? '' : folder, written);
  return path === STANDARD_STREAM ? `./${path}` : path;
}

export const posixPaths: Paths = {
  separator: '/',
  join,
  dirname: (path) => path.replace(/\/?[^/]+\/*$/, '') || (path.startsWith('/') ? '/' : '.'),
  basename: (path) => path.split('/').filter(Boolean).at(-1) ?? '',
  relative,
  resolve,
  locate,
};
