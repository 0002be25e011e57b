import { createRequire } from 'node:module';

/** Loads one of Node's own modules when it is needed, since a short run should not pay for it. */
export const builtIn = <T>(name: string): T => createRequire(import.meta.url)(name);
