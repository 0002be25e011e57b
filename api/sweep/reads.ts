// The files that a point depends on. Only running it tells which they are, since a variable may name one.
import { dirname, relative, resolve } from 'node:path';
import { defaultHost, setDefaultHost } from '../../core/host/default.js';
import { statOf } from '../../host/node/paths.js';
import { fingerprint } from '../shards/job.js';

/** A fingerprint for each path. Paths start at the flowgraph's folder, so that a study can be moved. */
export type Reads = Readonly<Record<string, string>>;

const known = new Map<string, { readonly stamp: string; readonly print?: string }>();

/** Thousands of points may read one recording. */
function rememberedFingerprint(path: string): string | undefined {
  const stats = statOf(path);
  const stamp = `${stats?.ino} ${stats?.size} ${stats?.ctimeNs}`;
  const earlier = known.get(path);
  const now = earlier?.stamp === stamp ? earlier : { stamp, print: fingerprint(path) };
  known.set(path, now);
  return now.print;
}

export class FileLedger {
  readonly reads: Record<string, string> = {};
  private readonly folder: string;

  constructor(flowgraph: string) {
    this.folder = resolve(dirname(flowgraph));
  }

  note(path: string): void {
    const print = rememberedFingerprint(path);
    // A link is named and not followed, so that pointing it elsewhere counts as a change.
    if (print) this.reads[relative(this.folder, path)] = print;
  }

  /** Notes the flowgraphs and tap files that `work` reads. */
  watching<T>(work: () => T): T {
    const plain = defaultHost();
    setDefaultHost({
      ...plain,
      readText: (path, mostBytes) => {
        this.note(path);
        return plain.readText(path, mostBytes);
      },
    });
    try {
      return work();
    } finally {
      setDefaultHost(plain);
    }
  }

  pathOf(name: string): string {
    return resolve(this.folder, name);
  }

  /** The names of those that are no longer what they were. */
  changedAmong(reads: Reads): string[] {
    return Object.keys(reads).filter((name) => rememberedFingerprint(this.pathOf(name)) !== reads[name]);
  }
}

/** The first file that two of them saw in different states, with their places in the list. */
export function firstDisagreement(all: readonly Reads[]): { name: string; places: [number, number] } | undefined {
  const first = new Map<string, number>();
  for (const [place, reads] of all.entries()) {
    for (const name of Object.keys(reads)) {
      const earlier = first.get(name) ?? place;
      if (all[earlier][name] !== reads[name]) return { name, places: [earlier, place] };
      first.set(name, earlier);
    }
  }
  return undefined;
}
