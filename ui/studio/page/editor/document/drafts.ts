// Unsaved edits, kept in the browser so that they outlast a reload, a closed tab and a lost connection.
export interface Draft {
  /** The query that opens it. */
  readonly query: string;
  readonly title: string;
  readonly text: string;
  /** That of the file when the edits began. */
  readonly revision?: string;
}

/** One address can serve different folders in turn, so each has drafts of its own. */
export class Drafts {
  private readonly prefix: string;

  constructor(folder: string) {
    this.prefix = `phasebank draft\n${folder}\n`;
  }

  list(): Draft[] {
    const keys = stored(() => Object.keys(localStorage)) ?? [];
    return keys.flatMap((key) => (key.startsWith(this.prefix) && this.get(key.slice(this.prefix.length))) || []);
  }

  get(query: string): Draft | undefined {
    return stored(() => JSON.parse(localStorage.getItem(this.prefix + query) ?? 'null') ?? undefined);
  }

  /** False if the browser has no room for it, or keeps nothing. */
  keep(draft: Draft): boolean {
    return stored(() => localStorage.setItem(this.prefix + draft.query, JSON.stringify(draft)) ?? true) ?? false;
  }

  forget(query: string): void {
    stored(() => localStorage.removeItem(this.prefix + query));
  }
}

/** Undefined if the browser refuses its storage. */
export function stored<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
