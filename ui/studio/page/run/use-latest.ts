import { useCallback, useSyncExternalStore } from 'react';
import type { BehaviorSubject } from 'rxjs';

/** The subject's value, or a part of it. The component is drawn again only when that changes. */
export function useLatest<T, Part = T>(
  subject: BehaviorSubject<T>,
  part = (value: T) => value as unknown as Part,
): Part {
  const subscribe = useCallback(
    (changed: () => void) => {
      const subscription = subject.subscribe(changed);
      return () => subscription.unsubscribe();
    },
    [subject],
  );
  return useSyncExternalStore(subscribe, () => part(subject.value));
}
