// The response of a system that repeats itself, from an impulse at each phase of its period.
//
// Output q of a period is Σ k_q[r]·x[n_q − r], so a tone at f gives it the amplitude |K_q(f)|. The mean of |K_q(f)|²
// over the period is the power of the whole output, with every alias and image in it.
import { Fourier } from '../../dsp/fourier.js';
import { gcd, mod } from '../../stream/rational.js';
import { type Drive, type Response, requireMeasurable, type Stimulus, type System } from './system.js';

/** Points of a survey in the width of a side lobe, and fewer where there are very many to work out. */
const DENSITY = { fine: 16, coarse: 3, mostPoints: 2 ** 24 };

export async function impulseResponse(system: System, drive: Drive, period: number): Promise<Response> {
  const { level, lead, span } = drive;
  // With no factor in common with the period, these impulses fall on each of its phases once.
  let spacing = span + 1;
  while (gcd(spacing, period) !== 1) spacing++;
  const impulses: Stimulus = (y, from) => {
    for (let n = mod(lead - from, spacing); 2 * n < y.length; n += spacing) y[2 * n] = level;
  };
  requireMeasurable(period * spacing);
  const outputs = await system.run(impulses, (period + 1) * spacing);

  let latest = { channel: -1, rows: [] as Float64Array[] };
  const rowsOf = (channel: number) => {
    if (latest.channel === channel) return latest.rows;
    const { centre, step } = system.channels[channel];
    const y = outputs[channel];
    const rows = Array.from({ length: Math.round(period / step) }, () => new Float64Array(2 * spacing));
    for (let m = 0; m < rows.length * spacing; m++) {
      const [periods, q] = [Math.floor(m / rows.length), m % rows.length];
      const r = (periods * period + Math.floor(q * step)) % spacing;
      const angle = 2 * Math.PI * ((centre * periods * period) % 1);
      const [c, s] = [Math.cos(angle) / level, Math.sin(angle) / level];
      rows[q][2 * r] = y[2 * m] * c - y[2 * m + 1] * s;
      rows[q][2 * r + 1] = y[2 * m] * s + y[2 * m + 1] * c;
    }
    latest = { channel, rows };
    return rows;
  };

  const at = (channel: number, frequency: number) => {
    const rows = rowsOf(channel);
    let [power, moment] = [0, 0];
    rows.forEach((row, q) => {
      const sums = transformAt(row, frequency);
      power += sums.power;
      moment += sums.moment + sums.power * (((q * system.channels[channel].step) % 1) - lead);
    });
    return { power: power / rows.length, delay: moment / power };
  };

  const rowCount = system.channels.reduce((sum, { step }) => sum + period / step, 0);
  const density = rowCount * spacing * DENSITY.fine > DENSITY.mostPoints ? DENSITY.coarse : DENSITY.fine;
  const size = 2 ** Math.ceil(Math.log2(Math.max(1024, density * spacing)));
  const fourier = new Fourier(size);
  const [padded, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  // A real tone is half a tone at f and half a tone at −f.
  const heard = (power: (f: number) => number, f: number) => (system.real ? (power(f) + power(-f)) / 4 : power(f));
  return {
    work: (8 * spacing * rowCount) / system.channels.length,
    survey(channel) {
      const rows = rowsOf(channel);
      const powers = new Float32Array(size);
      for (const row of rows) {
        padded.set(row);
        fourier.forward(padded, spectrum);
        for (let k = 0; k < size; k++) powers[k] += (spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2) / rows.length;
      }
      return system.real ? powers.map((_, k) => heard((bin) => powers[mod(bin, size)], k)) : powers;
    },
    powers: async (channel, frequencies) => frequencies.map((f) => heard((each) => at(channel, each).power, f)),
    delays: async (channel, frequencies) => frequencies.map((f) => at(channel, f).delay),
  };
}

/** |K(f)|², and that times the group delay, which is Re(Σ r·k[r]·exp(−j2πfr) / K(f)). */
function transformAt(k: Float64Array, frequency: number): { power: number; moment: number } {
  const [c, s] = [Math.cos(2 * Math.PI * frequency), -Math.sin(2 * Math.PI * frequency)];
  let [re, im, rampRe, rampIm, turnRe, turnIm] = [0, 0, 0, 0, 1, 0];
  for (let r = 0; 2 * r < k.length; r++) {
    const a = k[2 * r] * turnRe - k[2 * r + 1] * turnIm;
    const b = k[2 * r] * turnIm + k[2 * r + 1] * turnRe;
    re += a;
    im += b;
    rampRe += r * a;
    rampIm += r * b;
    const next = turnRe * c - turnIm * s;
    turnIm = turnRe * s + turnIm * c;
    turnRe = next;
  }
  return { power: re * re + im * im, moment: rampRe * re + rampIm * im };
}
