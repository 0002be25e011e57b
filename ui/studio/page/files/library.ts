import { useEffect, useState } from 'react';
import { catchError, fromEvent, merge, of, Subject, switchMap } from 'rxjs';
import type { Library } from '../../engine/library.js';
import { engine } from '../engine-client.js';
import { pageFiles } from '../transport.js';

/** Tells the views that the served folder has new files. */
export const folderChanged = new Subject<void>();

/** Kept between views, so that a list shows at once while it is read again. */
let latest: Library | undefined;

/** What there is to open. It is read again when files are added, and when the user comes back to the window. */
export function useLibrary(): { library?: Library; error?: unknown } {
  const [state, setState] = useState<ReturnType<typeof useLibrary>>({ library: latest });
  useEffect(() => {
    const reading = merge(pageFiles, folderChanged, fromEvent(window, 'focus'))
      .pipe(switchMap(() => engine.stream('readLibrary').pipe(catchError((error: Error) => of(error)))))
      .subscribe((result) => {
        if (!(result instanceof Error)) latest = result;
        setState({ library: latest, error: result instanceof Error ? result : undefined });
      });
    return () => reading.unsubscribe();
  }, []);
  return state;
}
