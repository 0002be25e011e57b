// Chains of GNU Radio's blocks, and the signals for them. test/support/gnuradio.js has the form of a trial.
const hashed = (n) => {
  const x = Math.imul(n ^ (n >>> 15), 0x2c1b3c6d);
  return (Math.imul(x ^ (x >>> 13), 0x297a2d39) >>> 0) / 2 ** 32;
};
const noise = (n, port, letter) => (2 * hashed(n + 1 + 1e6 * port) - 1) * ({ b: 128, s: 32768 }[letter] ?? 1);
export const below = (count) => (n) => Math.floor(count * hashed(n + 1));
/** A complex signal with this phase at each sample. */
export const phased =
  (phase, size = () => 1) =>
  (n) =>
    size(n >> 1) * (n % 2 ? Math.sin : Math.cos)(phase(n >> 1));
export const fm = phased((n) => 3 * Math.sin(0.03 * n) + Math.sin(0.11 * n));

export const chain = (ports, blocks, more) => ({
  title: blocks.map(([id, params]) => `${id} ${Object.values(params ?? {}).join(' ')}`.trim()).join(' → '),
  ports,
  chain: blocks,
  signal: noise,
  length: 2400,
  limit: -90,
  ...more,
});
export const one = (ports, id, params, more) => chain(ports, [[id, params]], more);
export const source = (type, id, params, samples = 2000, more = {}) =>
  chain(
    `>${type[0]}`,
    [
      [id, { type, ...params }],
      ['blocks_head', { type, num_items: samples }],
    ],
    more,
  );
