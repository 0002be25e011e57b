import { PhasebankError } from '../../core/errors.js';
import { latin1 } from '../bytes.js';
import { plainName } from '../compression/index.js';
import type { FileFormat } from '../format.js';
import { ENCODINGS } from '../write/container.js';
import { sigmfContainer } from './container.js';
import { datasetInArchive, datasetOfPair, pairNamedBy } from './dataset.js';
import { SIGMF_PAIR } from './fields.js';
import { sigmfHeader } from './header.js';

export const sigmfFormat: FileFormat = {
  extensions: ['.sigmf', '.sigmf-data', '.sigmf-meta'],
  recognises: (start) => latin1(start, 257, 262) === 'ustar',
  readSidecar({ host, path }, { stored, channels }) {
    const pair = pairNamedBy(host, SIGMF_PAIR.test(plainName(path)) ? plainName(path) : path);
    return pair === undefined ? undefined : sigmfHeader(path, datasetOfPair(host, pair, stored), channels);
  },
  readHeader(input, { stored, channels }) {
    const { host, path } = input;
    if (input.size() === undefined) {
      throw new PhasebankError('SigMF cannot be read from a pipe', { hint: 'Name its .sigmf-meta file.' });
    }
    const dataset = SIGMF_PAIR.test(path)
      ? datasetOfPair(host, path, stored)
      : input.peek((file) => datasetInArchive(input, file, stored));
    return sigmfHeader(path, dataset, channels);
  },
  container: (stream, encoding, host) => sigmfContainer(host, stream, ENCODINGS[encoding ?? 'f32']),
};
