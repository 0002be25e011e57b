// The view is in the address's fragment, as #editor?path=fm.yaml, so reloading and the Back button work.
import { useSyncExternalStore } from 'react';

export type View = 'gallery' | 'editor' | 'compare' | 'recording';

export const linkTo = (view: View, query: ConstructorParameters<typeof URLSearchParams>[0] = {}): string =>
  `#${view}?${new URLSearchParams(query)}`.replace(/\?$/, '');

function subscribe(changed: () => void) {
  addEventListener('hashchange', changed);
  return () => removeEventListener('hashchange', changed);
}

export function useRoute(): { view: string; query: URLSearchParams } {
  const [, view, query] = /^#?([^?]*)\??(.*)$/s.exec(useSyncExternalStore(subscribe, () => location.hash)) ?? [];
  return { view: view || 'gallery', query: new URLSearchParams(query) };
}
