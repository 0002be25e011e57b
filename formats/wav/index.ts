import type { FileFormat } from '../format.js';
import { ENCODINGS } from '../write/container.js';
import { startsAsWav } from './chunks.js';
import { wavContainer } from './container.js';
import { wavHeader } from './header.js';

export const wavFormat: FileFormat = {
  extensions: ['.wav', '.rf64'],
  recognises: startsAsWav,
  readHeader: (input, layout) => input.peek((file) => wavHeader(input, file, layout)),
  container: ({ name, spec }, encoding = spec.type === 'complex' ? 'f32' : 's16') =>
    wavContainer(name, spec, ENCODINGS[encoding]),
};
