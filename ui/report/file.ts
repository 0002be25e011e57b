import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PhasebankError } from '../../core/errors.js';
import { defaultHost } from '../../core/host/default.js';
import type { Plan } from '../../core/plan/plan.js';
import { OutputFile } from '../../host/node/output-file.js';
import { packageRoot } from '../../host/node/package-root.js';
import { STANDARD_STREAM, statOf } from '../../host/node/paths.js';
import { pageOf } from './html.js';
import type { Report, Section } from './model.js';
import { repeatSection } from './repeat.js';

/** A path that a command reads or writes, or a plan, which stands for those of all its blocks. */
export type FileUse = string | Plan | undefined;

/** Where a report will go. It is made before the run, so that a bad path costs no work. */
export class ReportFile {
  constructor(
    readonly path: string,
    uses: readonly FileUse[] = [],
  ) {
    if (path === '' || path === STANDARD_STREAM || /[\\/]$/.test(path) || statOf(path)?.isDirectory()) {
      throw new PhasebankError(`--report takes the name of a file, not "${path}"`, {
        hint: 'For example: --report report.html',
      });
    }
    this.requireApartFrom(uses);
    const trial = new OutputFile(path);
    if (trial.isStream) return;
    trial.create();
    trial.close();
    trial.discard();
  }

  requireApartFrom(uses: readonly FileUse[]): void {
    const identity = defaultHost().identity(this.path);
    const paths = uses.flatMap((use) =>
      typeof use === 'object'
        ? use.blocks.flatMap(({ plan }) => [plan.reads ?? [], plan.writes ?? []].flat())
        : (use ?? []),
    );
    const same = identity !== undefined && paths.find((path) => defaultHost().identity(path) === identity);
    if (!same) return;
    throw new PhasebankError(`the report ${this.path} would replace ${same}, which this run reads or writes`, {
      hint: 'Give --report another path, such as report.html.',
    });
  }

  /** The last section is `repeat`: by default the version and the command line. See `repeatSection` for more. */
  write(report: Report, repeat: Section = repeatSection()): void {
    const asset = (name: string) => readFileSync(join(packageRoot(), 'dist/report', name), 'utf8');
    const whole = { ...report, sections: [...report.sections, repeat] };
    const page = pageOf(whole, { script: asset('page.js'), style: asset('page.css') });
    const file = new OutputFile(this.path);
    try {
      file.create();
      file.append(Buffer.from(page));
      file.close();
      file.moveTo(file.target);
    } catch (error) {
      file.discard();
      throw error;
    }
  }
}
