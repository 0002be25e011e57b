import { Observable } from 'rxjs';
import { PhasebankError } from '../../../core/errors.js';
import type { EngineSetup } from './index.js';
import { controlsOf } from './run/controls.js';
import type { RunRequest, RunSettings, RunUpdate } from './run/messages.js';
import { Session } from './run/session.js';

/** An engine has one run at a time. */
export function runMethods(setup: EngineSetup) {
  let session: Session | undefined;
  return {
    controlsOf,

    /** Updates until the run ends. The last has its result. */
    startRun: (request: RunRequest, settings: RunSettings) =>
      new Observable<RunUpdate>((subscriber) => {
        session?.stop();
        const own = new Session(setup, request, settings, subscriber);
        session = own;
        return () => own.stop();
      }),

    steerRun: (settings: RunSettings) => session?.steer(settings),

    /** A value that the flowgraph cannot take is refused, and the run goes on. */
    setVariable(name: string, value: string) {
      if (!session) throw new PhasebankError('nothing is running');
      return session.set(name, value);
    },

    stopRun: () => session?.stop(),
  };
}
