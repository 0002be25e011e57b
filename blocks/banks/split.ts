// The channels that a bank makes of its input's.
import { PhasebankError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { mod, Rational } from '../../core/stream/rational.js';
import type { Channel, StreamSpec } from '../../core/stream/spec.js';
import { formatCount } from '../../core/values/words.js';
import { bankChannels, positionsOf } from './channels.js';

/**
 * The wanted channels of an M-path bank, still at the input's rate, and the FFT bin of each.
 * A bank gives them input by input. If the spec has them otherwise, `order` says where among those each one lies.
 */
export function splitInto(paths: number, wanted: readonly number[] | undefined, input: StreamSpec) {
  const all = bankChannels(paths, input.rate, Rational.ZERO);
  const kept = wanted ? positionsOf(wanted, { channels: all, bins: paths }).map((position) => all[position]) : all;
  if (kept.length * input.channels.length > LIMITS.paths) {
    throw new PhasebankError(`its output is past the limit of ${formatCount(LIMITS.paths)} channels`);
  }
  const single = input.channels.length === 1;
  const made = input.channels.flatMap((outer, c) => {
    const { band = { centre: outer.frequency, rate: input.rate } } = outer;
    return kept.map(({ index, frequency }, k) => ({
      index: single ? index : c * kept.length + k,
      frequency: aliasIn(band, outer.frequency.plus(frequency)),
      tunedAt: input.delay,
      band,
    }));
  });
  // An order that the user chose, in either stage, is kept.
  const sorts = !single && input.channels.every(({ band }) => band) && ascends(input.channels) && ascends(kept);
  const order =
    sorts && !ascends(made) ? [...made.keys()].sort((a, b) => made[a].frequency.compare(made[b].frequency)) : undefined;
  return {
    spec: input.regrouped(order?.map((i) => made[i]) ?? made, single ? paths : undefined).with({ type: 'complex' }),
    bins: kept.map(({ index }) => mod(index, paths)),
    order,
  };
}

const ascends = (channels: readonly Channel[]) =>
  channels.every(({ frequency }, i) => i === 0 || frequency.compare(channels[i - 1].frequency) >= 0);

/** A first bank's outermost channel lies across the ends of its band, so what is past one end came in at the other. */
function aliasIn({ centre, rate }: NonNullable<Channel['band']>, frequency: Rational): Rational {
  return frequency.minus(rate.times(frequency.minus(centre).over(rate).plus(Rational.of(1, 2)).floor()));
}
