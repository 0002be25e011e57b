// Channels of different widths. Those of one width share a plan, and all plans share the source.
import { REQUEST, type Request } from '../../core/channel-planner/request.js';
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { Rational } from '../../core/stream/rational.js';
import { hertz, type Numeric } from '../../core/values/kinds.js';
import { defineParam } from '../../core/values/param.js';
import { plural } from '../../core/values/words.js';
import { type Centre, itemsOf } from './request.js';
import type { Source } from './source.js';
import { Splitting } from './splitting.js';

const { help, type } = hertz(REQUEST.bandwidth.help, { above: 0 }).list(LIMITS.paths);

/** One width, or one for each channel of `at`. */
export const BANDWIDTHS = defineParam<Numeric | readonly Numeric[], Rational[]>(help, {
  ...type,
  read: (raw, scope) =>
    (typeof raw === 'string' && raw.includes(',') ? itemsOf(raw) : [raw]).flatMap((item) => type.read(item, scope)),
}).optional();

export function splittingsOf(
  source: Source,
  { bandwidth: widths = [], ...request }: Omit<Request, 'bandwidth'> & { readonly bandwidth?: readonly Rational[] },
  centres?: readonly Centre[],
): Splitting[] {
  if (widths.length <= 1) return [new Splitting(source, { ...request, bandwidth: widths[0] }, centres)];
  if (widths.length !== centres?.length) {
    const channels = centres ? plural(centres.length, 'channel') : 'a grid';
    throw new PhasebankError(`--bandwidth has ${widths.length} values for ${channels}`, {
      hint: 'Give one width for all, or one for each frequency of --at.',
    });
  }
  const groups = new Map<string, number[]>(widths.map((width) => [`${width}`, []]));
  for (const [place, width] of widths.entries()) groups.get(`${width}`)?.push(place);
  const splittings = [...groups.values()].map((places) => {
    const numbers = source.spec.channels.flatMap((_, c) => places.map((place) => c * centres.length + place));
    const own = places.map((place) => centres[place]);
    return new Splitting(
      source,
      { ...request, bandwidth: widths[places[0]] },
      own,
      groups.size > 1 ? numbers : undefined,
    );
  });
  const offsets = splittings.flatMap(({ offsets }) => offsets.map(String));
  if (new Set(offsets).size === offsets.length) return splittings;
  throw new PhasebankError('a frequency of --at is asked for twice', { hint: 'Name it once.' });
}
