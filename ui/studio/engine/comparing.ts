// Comparisons and derivations, as the reports that the commands write.
import { asksForQuality, compareWatched, judgeWatched } from '../../../api/compare/compare.js';
import { derive, draftDerivation } from '../../../api/derive/derivation.js';
import { withSetup } from '../../../api/run/with-setup.js';
import { ComparisonReport } from '../../report/comparison-report.js';
import { derivationReport } from '../../report/derive-report.js';
import type { ReportTarget } from '../../report/file.js';
import type { Report } from '../../report/model.js';
import { writeQualityReport } from '../../report/quality-report.js';
import type { EngineSetup } from './index.js';

/** As on the command line. With band edges, the flowgraphs are judged by their quality. */
export interface ComparisonRequest {
  readonly input?: string;
  readonly align?: boolean;
  readonly tolerance?: string;
  readonly passband?: string;
  readonly stopband?: string;
  readonly ripple?: string;
  readonly attenuation?: string;
}

async function reportOf(work: (target: ReportTarget) => Promise<unknown>): Promise<Report | undefined> {
  let written: Report | undefined;
  await work({
    requireApartFrom() {},
    write(report) {
      written = report;
    },
  });
  return written;
}

export function comparingMethods({ host, blocks }: EngineSetup) {
  return {
    compare: (paths: readonly string[], request: ComparisonRequest) =>
      reportOf((target) => {
        const options = { ...request, host, blocks };
        return asksForQuality(options)
          ? judgeWatched(paths, options, (...found) => writeQualityReport(target, ...found))
          : compareWatched(paths, options, async (setup) => new ComparisonReport(target, setup));
      }),

    derive: (path: string, input?: string) =>
      withSetup({ host, blocks, input }, async (setup) => {
        const derivation = await derive(setup, draftDerivation(setup, setup.load(path)), { host });
        return derivation && derivationReport(derivation);
      }),
  };
}
