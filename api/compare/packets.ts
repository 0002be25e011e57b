import type { Endpoint, Node } from '../../core/plan/node.js';
import { probe } from '../../core/plan/probe.js';
import { plural } from '../../core/values/words.js';
import { toHex } from '../../formats/packets/lines.js';

/** Two streams of packets agree if each channel has the same bytes in the same order. Times may differ. */
export class PacketComparison {
  readonly nodes: Node[];
  private readonly sides = [0, 1].map(() => [] as { channel: number; hex: string }[]);

  constructor(feeds: readonly Endpoint[]) {
    this.nodes = feeds.map((feed, i) =>
      probe('packets', [feed], () => ({
        process: ({ packets }) => {
          for (const { channel, bytes } of packets) this.sides[i].push({ channel, hex: toHex(bytes) });
        },
      })),
    );
  }

  get finding(): string | undefined {
    const [a, b] = this.sides.map((side) => side.toSorted((x, y) => x.channel - y.channel));
    if (a.length !== b.length) return `it gives ${plural(b.length, 'packet')}, and the reference ${a.length}`;
    const odd = a.find(({ channel, hex }, n) => channel !== b[n].channel || hex !== b[n].hex);
    return odd && `its packets differ from the reference's, first on channel ${odd.channel}`;
  }
}
