// The files that a point depends on. Only running it tells which they are, since a variable may name one.
import type { Host } from '../../core/host.js';
import { fingerprint } from '../shards/job.js';

/** A fingerprint for each path. Paths start at the flowgraph's folder, so that a study can be moved. */
export type Reads = Readonly<Record<string, string>>;

const known = new WeakMap<Host, Map<string, { readonly revision?: string; readonly print?: string }>>();

/** Thousands of points may read one recording. */
function rememberedFingerprint(host: Host, path: string): string | undefined {
  const prints = known.get(host) ?? new Map();
  const revision = host.stat(path)?.revision;
  const earlier = prints.get(path);
  const now = earlier && earlier.revision === revision ? earlier : { revision, print: fingerprint(host, path) };
  known.set(host, prints.set(path, now));
  return now.print;
}

export class FileLedger {
  readonly reads: Record<string, string> = {};
  /** The host, but it notes the flowgraphs and tap files that are read through it. */
  readonly watching: Host;
  private readonly folder: string;

  constructor(
    private readonly host: Host,
    flowgraph: string,
  ) {
    this.folder = host.resolve(host.dirname(flowgraph));
    this.watching = {
      ...host,
      readText: (path, mostBytes) => {
        this.note(path);
        return host.readText(path, mostBytes);
      },
    };
  }

  note(path: string): void {
    const print = rememberedFingerprint(this.host, path);
    // A link is named and not followed, so that pointing it elsewhere counts as a change.
    if (print) this.reads[this.host.relative(this.folder, path)] = print;
  }

  pathOf(name: string): string {
    return this.host.resolve(this.folder, name);
  }

  /** The names of those that are no longer what they were. */
  changedAmong(reads: Reads): string[] {
    return Object.keys(reads).filter((name) => rememberedFingerprint(this.host, this.pathOf(name)) !== reads[name]);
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
