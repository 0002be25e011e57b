import { isServed } from '../transport.js';
import { isActive, type RunControl, type RunState } from './run-control.js';

/** How long a download has to take its bytes. */
const DOWNLOAD_MILLISECONDS = 60_000;

async function download({ engine }: RunControl, path: string): Promise<void> {
  const href = URL.createObjectURL(new Blob([(await engine.call('readBytes', path)) as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: path.split('/').at(-1) }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MILLISECONDS);
}

/** Checks, measurements, warnings and files, as far as the run has come. */
export function RunFindings({ run, state }: { run: RunControl; state: RunState }) {
  const { findings, warnings, ended } = state;
  const { checks = [], results = [], final } = findings ?? {};
  const soFar = !final && <small className="soft">{isActive(state) ? 'so far' : 'before it stopped'}</small>;
  return (
    <>
      {checks.length > 0 && (
        <section aria-label="Checks">
          <h3>Checks {soFar}</h3>
          <ul className="check-list">
            {[...new Map(checks.map((each) => [each.check, each])).values()].map(({ check, ok, found }) => (
              <li key={check}>
                <b className={ok ? 'run-good' : final ? 'run-bad' : 'run-warn'}>
                  {ok ? 'ok' : final ? 'FAILED' : 'not yet'}
                </b>
                <code>{check}</code>
                <span className="soft">{found}</span>
              </li>
            ))}
          </ul>
        </section>
      )}
      {results.length > 0 && (
        <section aria-label="Measurements">
          <h3>Measurements {soFar}</h3>
          <dl>
            {results.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </section>
      )}
      {!!ended?.files.length && (
        <section aria-label="Files written">
          <h3>Files written</h3>
          <ul>
            {ended.files.map((path) => (
              <li key={path}>
                {isServed ? (
                  <code>{path}</code>
                ) : (
                  <button type="button" onClick={() => download(run, path)}>
                    Download {path}
                  </button>
                )}
              </li>
            ))}
          </ul>
        </section>
      )}
      {warnings.length > 0 && (
        <section aria-label="Warnings">
          <h3>Warnings</h3>
          <ul className="run-warn">
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        </section>
      )}
    </>
  );
}
