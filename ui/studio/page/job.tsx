// Long work that a view starts, and how it is shown when it fails.
import { useCallback, useEffect, useState } from 'react';
import { messageOf } from '../../../core/errors.js';
import { EngineClient, EngineError } from './engine-client.js';
import './sheet.css';

export interface Job<T> {
  readonly isBusy: boolean;
  readonly result?: T;
  readonly error?: unknown;
  /** Stops the work before it. */
  start(work: (engine: EngineClient) => Promise<T>): void;
  /** Ends the work, even if it hangs, and forgets the result. */
  stop(): void;
}

/** Work on an engine of its own, which ends with the view. */
export function useJob<T>(): Job<T> {
  const [own] = useState(() => ({ engine: new EngineClient(), running: undefined as Promise<T> | undefined }));
  const [state, setState] = useState<Omit<Job<T>, 'start' | 'stop'>>({ isBusy: false });
  useEffect(() => () => own.engine.end(), [own]);
  const stop = useCallback(() => {
    if (own.running) own.engine.end();
    own.running = undefined;
    setState({ isBusy: false });
  }, [own]);
  const start = useCallback<Job<T>['start']>(
    async (work) => {
      stop();
      const running = work(own.engine);
      own.running = running;
      setState({ isBusy: true });
      const outcome = await running.then(
        (result) => ({ result }),
        (error) => ({ error }),
      );
      if (own.running !== running) return;
      own.running = undefined;
      setState({ isBusy: false, ...outcome });
    },
    [own, stop],
  );
  return { ...state, start, stop };
}

export function Failure({ error }: { readonly error: unknown }) {
  if (error === undefined) return null;
  const faults = error instanceof EngineError ? error.faults : [{ message: messageOf(error) }];
  const lines = faults.flatMap(({ file, line, message, hint }: Partial<EngineError['faults'][number]>) => [
    file && line ? `${file}:${line}: ${message}` : message,
    ...(hint ? [hint] : []),
  ]);
  return (
    <p className="failure" role="alert">
      {lines.join('\n')}
    </p>
  );
}
