// A click in the gallery opens a flowgraph and starts it. The wish to start stays inside the page, since an address
// can come from anyone and must never run anything.
import { linkTo } from './route.js';

let wanted: string | undefined;

/** Goes to the editor with this query, and has it start the flowgraph. */
export function openAndStart(query: Record<string, string>): void {
  wanted = linkTo('editor', query);
  location.hash = wanted;
}

/** Whether the user came to this address by `openAndStart`. It holds until they go elsewhere. */
export const isStartWanted = (): boolean => wanted === location.hash;

addEventListener('hashchange', () => {
  if (!isStartWanted()) wanted = undefined;
});
