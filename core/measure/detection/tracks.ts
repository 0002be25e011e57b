// Joins the occupied stretches of a spectrogram's rows into signals.

/** In rows and bins. The ends are exclusive. */
export interface Box {
  readonly first: number;
  readonly end: number;
  readonly low: number;
  readonly high: number;
  /** Above the floor, summed over its cells. */
  readonly energy: number;
  /** The floor in one of its cells. */
  readonly noise: number;
}

/** The share of a signal's energy that may lie beyond each edge of its band. */
const OUTSIDE = 0.005;
/** Stretches this many bins apart are still one signal. */
const NEAR_BINS = 2;

class Track {
  end: number;
  private readonly energies = new Map<number, number>();
  /** The stretches of its last rows. Older ones do not count, or a sweep would swallow all that it had passed. */
  private recent: { row: number; low: number; high: number }[] = [];

  constructor(private first: number) {
    this.end = first;
  }

  touches(low: number, high: number): boolean {
    return this.recent.some((seen) => low <= seen.high + NEAR_BINS && high >= seen.low - NEAR_BINS);
  }

  add(row: number, low: number, excess: Float32Array, memory: number): void {
    for (const [i, energy] of excess.entries()) this.addEnergy(low + i, energy);
    if (row >= this.end) this.recent = this.recent.filter((seen) => seen.row >= row - memory);
    this.recent.push({ row, low, high: low + excess.length });
    this.end = row + 1;
  }

  absorb(other: Track): void {
    for (const [bin, energy] of other.energies) this.addEnergy(bin, energy);
    this.recent.push(...other.recent);
    this.first = Math.min(this.first, other.first);
  }

  box(floor: Float32Array): Box {
    const bins = [...this.energies].sort(([a], [b]) => a - b);
    const energy = bins.reduce((sum, [, part]) => sum + part, 0);
    const edge = (order: typeof bins) => {
      let passed = 0;
      for (const [bin, part] of order) {
        passed += part;
        if (passed > OUTSIDE * energy) return bin;
      }
      return order[0][0];
    };
    const [low, high] = [edge(bins), edge(bins.toReversed()) + 1];
    const noise = floor.subarray(low, high).reduce((sum, power) => sum + power, 0) / (high - low);
    return { first: this.first, end: this.end, low, high, energy, noise };
  }

  private addEnergy(bin: number, energy: number): void {
    this.energies.set(bin, (this.energies.get(bin) ?? 0) + Math.max(0, energy));
  }
}

export class Tracks {
  private open: Track[] = [];

  /** A signal may pause for `gap` rows. */
  constructor(private readonly gap: number) {}

  /** Adds a stretch of a row, with each bin's power above the floor. */
  add(row: number, low: number, excess: Float32Array): void {
    const [track, ...others] = this.open.filter((each) => each.touches(low, low + excess.length));
    const joined = track ?? new Track(row);
    if (!track) this.open.push(joined);
    for (const other of others) joined.absorb(other);
    if (others.length > 0) this.open = this.open.filter((each) => !others.includes(each));
    joined.add(row, low, excess, this.gap);
  }

  /** Gives up those that are over by this row. */
  takeEnded(row: number, floor: Float32Array): Box[] {
    const ended = this.open.filter(({ end }) => row - end >= this.gap);
    if (ended.length > 0) this.open = this.open.filter((track) => !ended.includes(track));
    return ended.map((track) => track.box(floor));
  }

  /** Those that are not over. */
  boxes(floor: Float32Array): Box[] {
    return this.open.map((track) => track.box(floor));
  }
}

/** Rows by which the edges of one burst's parts may differ. */
const SLACK_ROWS = 3;
/** A side lobe lies this far below its signal, in power per cell. */
const SIDE_LOBE = 10;

/** The mean power of its cells above the floor. */
export const densityOf = ({ first, end, low, high, energy }: Box) => energy / ((end - first) * (high - low));

/** Whether it is a side lobe or the other tone of a burst: close in frequency, and on and off with it. */
function isPartOf(part: Box, whole: Box): 'lobe' | 'tone' | undefined {
  const apart = Math.max(part.low - whole.high, whole.low - part.high) / (whole.high - whole.low);
  const [late, early] = [part.first - whole.first, whole.end - part.end];
  if (Math.min(late, early) < -SLACK_ROWS || apart > 2) return undefined;
  const together = Math.max(late, early) <= SLACK_ROWS;
  const ratio = densityOf(whole) / densityOf(part);
  if (ratio > (together ? SIDE_LOBE : SIDE_LOBE ** 2) || (apart < 0 && ratio > SIDE_LOBE)) return 'lobe';
  return together && apart < 1 ? 'tone' : undefined;
}

/** Each burst as one box, in order of time. Steady signals all start together, so that says nothing of them. */
export function mergedParts(boxes: readonly Box[], isSteady: (box: Box) => boolean): Box[] {
  const merged: Box[] = [];
  let current: number[] = [];
  const byStart = boxes.toSorted((a, b) => a.first - b.first);
  const taken = new Set<Box>();
  // A stronger part may start a little later than a weaker one, so each box yields to those just after it.
  for (const [i, box] of byStart.entries()) {
    let end = i;
    while (end < byStart.length && byStart[end].first <= box.first + SLACK_ROWS) end++;
    const waiting = byStart.slice(i, end).filter((each) => !taken.has(each));
    for (const part of taken.has(box) ? [] : waiting.sort((a, b) => b.energy - a.energy)) {
      taken.add(part);
      current = current.filter((at) => merged[at].end > box.first);
      const at = current.find((each) => isPartOf(part, merged[each]));
      if (at === undefined) {
        if (!isSteady(part)) current.push(merged.length);
        merged.push(part);
      } else if (isPartOf(part, merged[at]) === 'tone') {
        const { low, high, energy } = merged[at];
        const band = { low: Math.min(low, part.low), high: Math.max(high, part.high) };
        merged[at] = { ...merged[at], ...band, energy: energy + part.energy };
      }
    }
  }
  return merged.sort((a, b) => a.first - b.first || a.low - b.low);
}
