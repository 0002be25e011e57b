import { PhasebankError } from '../../core/errors.js';
import type { Host } from '../../core/host.js';
import type { Plan } from '../../core/plan/plan.js';
import { pageOf } from './html.js';
import type { Report, Section } from './model.js';
import { commandItem, repeatSection } from './repeat.js';

/** A path that a command reads or writes, or a plan, which stands for those of all its blocks. */
export type FileUse = string | Plan | undefined;

/** The command that makes a report. */
export interface Invocation {
  readonly host: Host;
  /** The folder of the page's built script and style. */
  readonly assets: string;
  /** The words after `phasebank`. */
  readonly args: readonly string[];
  /** What it runs on, such as the version of Node. */
  readonly platform: string;
}

/** What takes a report: a file, or the studio. */
export type ReportTarget = Pick<ReportFile, 'requireApartFrom' | 'write'>;

/** Where a report will go. It is made before the run, so that a bad path costs no work. */
export class ReportFile {
  constructor(
    readonly path: string,
    private readonly invocation: Invocation,
    uses: readonly FileUse[] = [],
  ) {
    const { host } = invocation;
    if (path === '' || path === '-' || /[\\/]$/.test(path) || host.stat(path)?.kind === 'folder') {
      throw new PhasebankError(`--report takes the name of a file, not "${path}"`, {
        hint: 'For example: --report report.html',
      });
    }
    this.requireApartFrom(uses);
    if (host.isStream(path)) return;
    const trial = host.output(path);
    trial.create();
    trial.close();
    trial.discard();
  }

  requireApartFrom(uses: readonly FileUse[]): void {
    const { host } = this.invocation;
    const identity = host.identity(this.path);
    const paths = uses.flatMap((use) =>
      typeof use === 'object'
        ? use.blocks.flatMap(({ plan }) => [plan.reads ?? [], plan.writes ?? []].flat())
        : (use ?? []),
    );
    const same = identity !== undefined && paths.find((path) => host.identity(path) === identity);
    if (!same) return;
    throw new PhasebankError(`the report ${this.path} would replace ${same}, which this run reads or writes`, {
      hint: 'Give --report another path, such as report.html.',
    });
  }

  /** The last section is the command line and then `repeat`, by default the version. See `repeatSection`. */
  write(report: Report, repeat: Section = repeatSection()): void {
    const { host, assets, args, platform } = this.invocation;
    const [script, style] = ['page.js', 'page.css'].map((name) =>
      new TextDecoder().decode(host.readBytes(host.join(assets, name))),
    );
    const sections = [...report.sections, { ...repeat, items: [commandItem(args, platform), ...repeat.items] }];
    const page = pageOf({ ...report, sections }, { script, style, scriptHash: host.sha256([script], 'base64') });
    const file = host.output(this.path);
    try {
      file.create();
      file.append(new TextEncoder().encode(page));
      file.close();
      file.moveTo(file.target);
    } catch (error) {
      file.discard();
      throw error;
    }
  }
}
