import { accessSync, constants } from 'node:fs';
import { isStandardInput, type Pipes } from '../../../core/host.js';
import { attempting, codeOf, fileError } from '../system-errors.js';
import { headerInPipe, openPipe } from './pipe-input.js';
import { PipeOutput } from './pipe-output.js';
import { requireNoTerminal, STANDARD_INPUT } from './standard-streams.js';
import { StreamBytes } from './stream-bytes.js';

const nameOf = (path: string) => (isStandardInput(path) ? 'standard input' : path);

const reading = <T>(path: string, work: () => T) => attempting('read', nameOf(path), work);

export const nodePipes: Pipes = {
  requireReadable: (path) =>
    reading(path, () => (isStandardInput(path) ? requireNoTerminal(STANDARD_INPUT) : accessSync(path, constants.R_OK))),
  header: (path, parse) => reading(path, () => headerInPipe(path, parse)),
  read(path, reception) {
    const explain = (error: Error) => fileError('read', nameOf(path), codeOf(error), error);
    return reading(path, () => new StreamBytes(openPipe(path), reception, explain));
  },
  write: (path, run, warn) => new PipeOutput(path, run, warn),
};
