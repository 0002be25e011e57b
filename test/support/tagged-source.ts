// A source for tests of the engine: seeded samples in chunks of any sizes, with a tag on one of them.
import { defineBlock, port, Rational } from '../../index.js';
import { uniformSamples } from './processor-jig.js';

/**
 * Gives `length` samples in chunks of these `sizes`, in turn. It starts only when all the run's threads have, since
 * a short run would otherwise be over before any of them took part.
 */
export function taggedSource(spec, { length, sizes = [length], seed = 1, tagAt }) {
  const create = ({ pool }, { wake }) => {
    const samples = uniformSamples(spec.shape, length, seed);
    if (spec.type === 'bits') samples.data.set(samples.data.map((value) => (value < 0 ? 0 : 1)));
    const tags = tagAt === undefined ? [] : [{ key: 'probe', value: seed, time: Rational.of(tagAt, spec.rate) }];
    let [position, turn] = [0, 0];
    return {
      read(most) {
        if (pool.size < pool.threads) {
          setTimeout(wake, 5);
          return 'waiting';
        }
        if (position === length) return undefined;
        const piece = samples.slice(position, position + Math.min(most, sizes[turn++ % sizes.length]));
        position += piece.length;
        return piece;
      },
      takeTags: () => tags.splice(0),
    };
  };
  const plan = () => ({ outputs: { out: spec }, length, create });
  return defineBlock({ type: 'tagged', summary: '', params: {}, inputs: {}, outputs: { out: port.anyType }, plan })();
}
