import { defineBlock } from '../../core/block/block.js';
import { bits, real } from '../../core/block/ports.js';
import { EdgeClock } from '../../core/dsp/digital/edge-clock.js';
import { number } from '../../core/values/kinds.js';
import { SYMBOL_RATE, symbolGrid, symbolPeriod } from './symbols.js';

export const bitSync = defineBlock({
  type: 'bit_sync',
  summary: 'Give the bits of a two-level signal about 0, with the timing that its zero crossings show.',
  details:
    'It locks within a few dozen edges, and follows a clock that is a per cent off. For an offset, four levels or ' +
    'few samples per symbol, use `symbol_sync` and `slicer`. Its output is on a new clock.',
  params: {
    symbolRate: SYMBOL_RATE,
    gain: number("The share of each edge's timing error that is corrected.", { above: 0, max: 1 }).default(0.2),
  },
  inputs: { in: real },
  outputs: { out: bits },
  plan({ symbolRate, gain }, { in: input }) {
    const step = 1 / symbolPeriod(input, symbolRate, 3).toNumber();
    const grid = symbolGrid(input, symbolRate);
    const out = grid.out.with({ type: 'bits' });
    return {
      outputs: { out },
      symbolRate,
      newClock: true,
      create(workspace) {
        const clocks = input.channels.map(() => new EdgeClock(step, gain, grid.first.toNumber()));
        // The channels of a bundle are equally long, so those that are ahead wait. At the end, zeros fill the others.
        const waiting = input.channels.map((): number[] => []);
        const buffer = workspace.buffer(out.shape);
        const give = (choose: (a: number, b: number) => number) => {
          const y = buffer.zeros(waiting.reduce((count, { length }) => choose(count, length), waiting[0].length));
          for (const [c, queue] of waiting.entries()) y.channel(c).set(queue.splice(0, y.length));
          return y;
        };
        return {
          process(x) {
            for (const [c, clock] of clocks.entries()) clock.process(x.channel(c), waiting[c]);
            return give(Math.min);
          },
          flush: () => give(Math.max),
          moveTag: (tag) => tag,
        };
      },
    };
  },
});
