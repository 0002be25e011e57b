// A SigMF archive as output. The metadata goes first, so that the archive can be read however early the run ends. If
// tags then add to it, a fuller copy follows the samples, and in tar the later of two files with one name counts.
import { concat, sameBytes, utf8 } from '../bytes.js';
import { frameBytes } from '../raw.js';
import type { Container, Contents } from '../write/container.js';
import { BLOCK, tarHeader, tarPadding } from './tar.js';

/** Leaves room for an extension in the 100 bytes of a tar name. */
const MOST_STEM_BYTES = 88;
/** The size stated while the samples still come. */
const OPEN_ENDED = 2 ** 48;

export function archiveContainer(
  { spec, encoding }: Pick<Container, 'spec' | 'encoding'>,
  path: string,
  named: string,
  metadata: (contents: Contents) => Uint8Array,
): Container {
  const stem = utf8(named).length > MOST_STEM_BYTES || named.startsWith('.') ? 'recording' : named;
  const entryOf = (text: Uint8Array) => [
    tarHeader(stem, `${stem}.sigmf-meta`, text.length),
    text,
    tarPadding(text.length),
  ];
  const bytesOf = ({ samples }: Contents) => samples * frameBytes(encoding, spec.shape);
  const early = metadata({ samples: 0, tags: [] });
  return {
    spec,
    encoding,
    paths: [path],
    header: (contents) =>
      concat([...entryOf(early), tarHeader(stem, `${stem}.sigmf-data`, contents ? bytesOf(contents) : OPEN_ENDED)]),
    trailer(contents) {
      const full = metadata(contents);
      return concat([
        tarPadding(bytesOf(contents)),
        ...(sameBytes(full, early) ? [] : entryOf(full)),
        new Uint8Array(2 * BLOCK),
      ]);
    },
  };
}
