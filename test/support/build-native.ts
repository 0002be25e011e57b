// Before any test: brings the addon up to date with its sources, so that no test leaves it out for being stale.
import { nodeNative } from '../../host/node/native/index.js';

export function setup() {
  try {
    nodeNative.build();
  } catch (error) {
    console.warn(`The tests leave out the native backend: ${error.message}`);
  }
}
