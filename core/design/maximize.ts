const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Golden-section search for the top of a function with one peak. Each step narrows the interval to 0.62 of itself. */
export function maximize(f: (x: number) => number, from: number, to: number, steps: number) {
  const probe = (at: number) => ({ at, value: f(at) });
  let [low, high] = [from, to];
  let left = probe(high - GOLDEN * (high - low));
  let right = probe(low + GOLDEN * (high - low));
  for (let step = 0; step < steps; step++) {
    if (left.value > right.value) {
      high = right.at;
      [left, right] = [probe(high - GOLDEN * (high - low)), left];
    } else {
      low = left.at;
      [left, right] = [right, probe(low + GOLDEN * (high - low))];
    }
  }
  return left.value > right.value ? left : right;
}
