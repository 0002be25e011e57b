// A contender is { name, supports(bank), command(bank, input, output) }. Its command reads a file and, given an output,
// writes the bank's channels there, interleaved; otherwise it drops them. A transmitter reads such channels and gives
// one stream. A receiver's first frame ends on sample D − 1, unless the contender has `firstFrameEnd(bank)`.
import { errorDb } from './correctness.js';
import { noiseFile } from './inputs.js';
import { busySeconds, median, run } from './processes.js';

/**
 * Times whole processes. An entry has two commands: `long`, which works on `samples` samples, and `short`, which only
 * starts up and is taken off. Entries take turns, so that a change in the machine's load falls on all alike.
 * One that is `outpacedBy` so many times in the first round runs no more. `tidy` is called, untimed, after each run.
 */
export function timeInTurns(entries, { rounds, cores = 1, tidy, outpacedBy = Infinity }) {
  const timed = (command) => {
    const { seconds } = run(command, cores);
    tidy?.();
    return seconds;
  };
  const results = entries.map((entry) => ({ ...entry, starts: [], seconds: [] }));
  let running = results;
  for (let round = 0; round < rounds; round++) {
    for (const { short, long, starts, seconds } of running) {
      starts.push(timed(short));
      seconds.push(timed(long));
    }
    const fastest = Math.min(...results.map(({ seconds }) => seconds[0]));
    running = results.filter(({ seconds }) => seconds[0] <= outpacedBy * fastest);
  }
  return results.map((result) => {
    const startUp = median(result.starts);
    const lost = result.samples && result.seconds.some((seconds) => seconds <= startUp);
    if (lost) throw new Error('A long run took no longer than a short one: the machine is too busy to measure on.');
    return { ...result, startUp, rates: result.seconds.map((seconds) => result.samples / (seconds - startUp)) };
  });
}

/**
 * Times Node commands of like length by the processor time that they take while they all share one core. The system
 * gives them turns of a few milliseconds, so even a brief change in the machine's load falls on all alike.
 */
export async function timeTogether(entries, { rounds }) {
  const rates = entries.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const starts = await Promise.all(entries.map(({ short }) => busySeconds(short)));
    const seconds = await Promise.all(entries.map(({ long }) => busySeconds(long)));
    for (const [i, { samples }] of entries.entries()) rates[i].push(samples / (seconds[i] - median(starts)));
  }
  return entries.map((entry, i) => ({ ...entry, rates: rates[i] }));
}

/** A contender on a file of noise, counted in samples of the wide signal. Its start-up is a run on one frame. */
export function entry(contender, bank, samples, folder) {
  const [short, long] = [bank.frameSamples, samples].map((count) =>
    contender.command(bank, noiseFile(folder, count, bank).path),
  );
  return { name: contender.name, short, long, samples: (Math.floor(samples / bank.frameSamples) - 1) * bank.step };
}

/** Checks and times the contenders that can do the bank. */
export function race(contenders, bank, samples, { folder, report, ...timing }) {
  const entries = contenders
    .filter((contender) => contender.supports(bank))
    .map((contender) => {
      const error = errorDb(contender, bank, folder);
      if (contender.exact) report.error(`${bank.name} (${contender.name})`, error);
      return { ...entry(contender, bank, samples, folder), errorDb: error };
    });
  return timeInTurns(entries, timing);
}

/** How many times faster the first result is than the second, round by round. */
export const speedUps = (ours, theirs) => theirs.rates.map((rate, round) => ours.rates[round] / rate);

/** The median of the same for the whole process, start-up included. */
export const wholeSpeedUp = (ours, theirs) => median(theirs.seconds.map((time, round) => time / ours.seconds[round]));

export const fastestOf = (results) => results.reduce((a, b) => (median(b.rates) > median(a.rates) ? b : a));
