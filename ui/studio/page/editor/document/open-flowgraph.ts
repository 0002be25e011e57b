// The flowgraph in the editor. Its text is the one document: the canvas is read from it, and edits are made to it.
import { isolateHistory } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import {
  BehaviorSubject,
  catchError,
  debounceTime,
  EMPTY,
  forkJoin,
  Subject,
  type Subscription,
  switchMap,
  tap,
} from 'rxjs';
import type { CheckResult } from '../../../../../api/check.js';
import { messageOf } from '../../../../../core/errors.js';
import { plainText, withLineEndsOf } from '../../../../../core/flowgraph/edit/line-ends.js';
import type { BlockManual } from '../../../../../core/flowgraph/manual.js';
import type { Edit, FlowgraphText } from '../../../engine/editing.js';
import type { Graph } from '../../../engine/graph.js';
import { EngineClient, EngineError, engine } from '../../engine-client.js';
import { changeTo, yamlView } from '../yaml/view.js';
import type { Drafts } from './drafts.js';
import type { Source } from './source.js';

export interface Notice {
  readonly kind: 'info' | 'error';
  readonly message: string;
  /** It is about a lost engine, and goes when that answers again. */
  readonly lost?: boolean;
  readonly actions?: Readonly<Record<string, () => void>>;
}

export interface EditorState {
  readonly source: Source;
  /** With `\n` for line ends. */
  readonly text: string;
  readonly unsaved: boolean;
  /** That of the last text that could be read. */
  readonly graph: Graph;
  readonly broken: boolean;
  /** The latest, and the text that it is about. */
  readonly check?: CheckResult & { readonly text: string };
  /** Those of the last text that could be read. */
  readonly streams: CheckResult['streams'];
  readonly notice?: Notice;
}

const TYPING_PAUSE_MS = 150;
/** A check that has taken this long is ended when the text moves on. */
const SLOW_CHECK_MS = 3000;

/** Designing a long filter takes seconds, and edits and saving must not wait for it. */
const checker = new EngineClient();
let checkingSince: number | undefined;

export class OpenFlowgraph {
  readonly state: BehaviorSubject<EditorState>;
  readonly view: EditorView;
  private readonly changes = new Subject<void>();
  private readonly subscription: Subscription;
  private edits: Promise<unknown> = Promise.resolve();
  private input?: string;
  private isKept = true;

  constructor(
    readonly query: string,
    source: Source,
    readonly manuals: readonly BlockManual[],
    readonly drafts: Drafts,
  ) {
    const text = plainText(source.text);
    const graph = { nodes: [], links: [], variables: {} };
    this.state = new BehaviorSubject<EditorState>({ source, text, unsaved: false, graph, broken: false, streams: [] });
    this.view = yamlView(text, { manuals, graph: () => this.state.value.graph, changed: () => this.changed() });
    this.subscription = this.changes
      .pipe(
        debounceTime(TYPING_PAUSE_MS),
        switchMap(() => this.checked()),
      )
      .subscribe();
    const warn = (event: Event) => this.isKept || event.preventDefault();
    addEventListener('beforeunload', warn);
    this.subscription.add(() => removeEventListener('beforeunload', warn));
  }

  get flowgraph(): FlowgraphText {
    return { path: this.state.value.source.location, text: this.state.value.text };
  }

  /** What saving writes. */
  get fileText(): string {
    return withLineEndsOf(this.state.value.source.text, this.state.value.text);
  }

  update(change: Partial<EditorState>): void {
    this.state.next({ ...this.state.value, ...change });
  }

  setInput(input?: string): void {
    this.input = input;
    this.checkAgain();
  }

  checkAgain(): void {
    this.changes.next();
  }

  /** One step of undo. */
  setText(text: string): void {
    const changes = changeTo(this.state.value.text, plainText(text));
    if (changes) this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  /** After the file was read again, or written. */
  setSource(source: Source): void {
    this.update({ source });
    this.changed();
  }

  /** Edits take turns, and each is worked out on the graph that those before it left. False if it was refused. */
  edit(editsOf: readonly Edit[] | ((graph: Graph) => readonly Edit[])): Promise<boolean> {
    const apply = async (): Promise<void> => {
      const { flowgraph } = this;
      const graph = await engine.call('readGraph', flowgraph);
      if (!graph) throw new Error('The YAML cannot be read. Mend it or undo, and then edit on the canvas.');
      const text = await engine.call('editText', flowgraph, typeof editsOf === 'function' ? editsOf(graph) : editsOf);
      if (this.flowgraph.text !== flowgraph.text) return apply();
      this.setText(text);
      await this.redraw();
    };
    const done = this.edits.then(() => this.attempt(apply));
    this.edits = done;
    return done;
  }

  /** Once the edits that were asked for are in the text. */
  settled(): Promise<unknown> {
    return this.edits;
  }

  async redraw(): Promise<void> {
    const { flowgraph } = this;
    const graph = await engine.call('readGraph', flowgraph);
    if (this.flowgraph.text === flowgraph.text) this.update(graph ? { graph, broken: false } : { broken: true });
  }

  /** Tells the user if `work` fails. */
  attempt(work: () => Promise<unknown>): Promise<boolean> {
    return work().then(
      () => true,
      (error) => this.report(error),
    );
  }

  close(): void {
    this.subscription.unsubscribe();
    this.view.destroy();
  }

  private report(error: unknown): false {
    const { lost = false, faults = [] } = error instanceof EngineError ? error : {};
    const advice = lost ? 'Your edits are kept in this browser.' : (faults[0]?.hint ?? '');
    const message = `${messageOf(error)
      .replace(/^./, (first) => first.toUpperCase())
      .replace(/\.?$/, '.')} ${advice}`;
    this.update({
      notice: { kind: 'error', message, lost, actions: lost ? { 'Try again': () => this.checkAgain() } : {} },
    });
    return false;
  }

  private changed(): void {
    const { source, notice } = this.state.value;
    const text = this.view.state.doc.toString();
    const unsaved = text !== plainText(source.text);
    const isOver = text !== this.state.value.text && Object.keys(notice?.actions ?? {}).length === 0;
    this.update({ text, unsaved, notice: isOver ? undefined : notice });
    const { query, drafts } = this;
    this.isKept = !unsaved || drafts.keep({ query, title: source.title, text, revision: source.revision });
    if (!unsaved) drafts.forget(query);
    if (!this.isKept) this.report(new Error('This browser cannot keep a draft. Save before you leave the editor.'));
    this.changes.next();
  }

  private checked() {
    if (Date.now() - (checkingSince ?? Date.now()) > SLOW_CHECK_MS) {
      checker.end();
      checkingSince = undefined;
    }
    checkingSince ??= Date.now();
    const { flowgraph } = this;
    return forkJoin([checker.stream('checkText', flowgraph, this.input), this.redraw()]).pipe(
      tap(([check]) => {
        checkingSince = undefined;
        const { streams } = this.state.value.broken ? this.state.value : check;
        this.update({ check: { ...check, text: flowgraph.text }, streams });
        if (this.state.value.notice?.lost) this.update({ notice: undefined });
      }),
      catchError((error) => this.report(error) || EMPTY),
    );
  }
}
