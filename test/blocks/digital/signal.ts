// Test signals and their judge, in float64. Nothing here comes from the package.

export function randomOf(seed) {
  let state = (seed * 48_271 + 11) % 2_147_483_647;
  const uniform = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  return { uniform, gaussian: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

const { PI, sin, cos } = Math;
/** The textbook quotients are 0/0 at a few points, which a nudge avoids. */
const NUDGE = 1.234e-7;
const PULSES = {
  rc: (t, b) => ((sin(PI * t) / (PI * t)) * cos(PI * b * t)) / (1 - (2 * b * t) ** 2),
  rrc: (t, b) => (sin(PI * t * (1 - b)) + 4 * b * t * cos(PI * t * (1 + b))) / (PI * t * (1 - (4 * b * t) ** 2)),
};
const LEVELS = { bpsk: [2, 1], qpsk: [2, 2], qam16: [4, 4], qam64: [8, 8] };
const REACH = 16;

/** Symbol k peaks at (k + timing)/(1 + clock) symbols. `carrier` is in cycles per symbol, and `snr` is Es/N0 in dB. */
export function transmit(options = {}) {
  const { constellation = 'qpsk', count = 4000, period = 2, pulse = 'rc', rolloff = 0.35, seed = 1 } = options;
  const { timing = 0, clock = 0, carrier = 0, phase = 0, level = 1, snr = Infinity } = options;
  const { uniform, gaussian } = randomOf(seed);
  const sizes = LEVELS[constellation];
  const scale = Math.sqrt(3 / (sizes[0] ** 2 + sizes[1] ** 2 - 2));
  const draw = (size) => scale * (2 * Math.floor(uniform() * size) + 1 - size);
  const symbols = Float64Array.from({ length: 2 * count }, (_, i) => draw(sizes[i % 2]));
  const samples = new Float32Array(2 * Math.floor(count * period));
  const deviation = Math.sqrt(10 ** (-snr / 10) / 2);
  for (let n = 0; 2 * n < samples.length; n++) {
    const t = (n / period) * (1 + clock) - timing + NUDGE;
    let [re, im] = [deviation * gaussian(), deviation * gaussian()];
    for (let k = Math.max(0, Math.ceil(t - REACH)); k < Math.min(count, t + REACH); k++) {
      const weight = PULSES[pulse](t - k, rolloff);
      re += weight * symbols[2 * k];
      im += weight * symbols[2 * k + 1];
    }
    const angle = phase + (2 * PI * carrier * n) / period;
    samples[2 * n] = level * (re * cos(angle) - im * sin(angle));
    samples[2 * n + 1] = level * (re * sin(angle) + im * cos(angle));
  }
  return { symbols, samples };
}

/** EVM in dB of sent symbols `from` up to `to`, at the best lag and quarter turn. No gain or phase is fitted. */
export function evmDb(received, sent, { from = 3000, to = sent.length / 2 - 20, lags = [-1, 0, 1] } = {}) {
  const errorAt = (lag, turn) => {
    const [c, s] = [cos((turn * PI) / 2), sin((turn * PI) / 2)];
    let sum = 0;
    for (let k = from; k < to; k++) {
      const [re, im] = [received[2 * (k + lag)], received[2 * (k + lag) + 1]];
      sum += (re * c - im * s - sent[2 * k]) ** 2 + (re * s + im * c - sent[2 * k + 1]) ** 2;
    }
    return sum / (to - from);
  };
  return 10 * Math.log10(Math.min(...lags.flatMap((lag) => [0, 1, 2, 3].map((turn) => errorAt(lag, turn)))));
}
