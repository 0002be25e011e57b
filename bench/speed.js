import { errorDb } from './correctness.js';
import { noiseFile } from './inputs.js';
import { median, run } from './processes.js';

const WORST_ERROR_DB = -100;

/**
 * Times each contender's whole process on the input, less its time on one frame, which is its start-up.
 * They take turns in every round, so that a change in the machine's load falls on all alike.
 */
export function race(contenders, bank, input, { rounds, folder }) {
  const tiny = noiseFile(folder, bank.frameSamples);
  const entries = contenders
    .filter((contender) => contender.supports(bank))
    .map((contender) => ({
      name: contender.name,
      errorDb: errorDb(contender, bank, folder),
      commands: [tiny, input].map(({ path }) => contender.command(bank, path)),
      times: [],
    }));
  for (let round = 0; round < rounds; round++) {
    for (const { commands, times } of entries) times.push(commands.map((command) => run(command).seconds));
  }
  return entries.map(({ name, errorDb, times }) => {
    const startUp = median(times.map(([short]) => short));
    const wideSamples = (input.samples / bank.frameSamples - 1) * bank.step;
    const rates = times.map(([, long]) => wideSamples / (long - startUp));
    const seconds = times.map(([, long]) => long);
    return { name, errorDb, correct: errorDb <= WORST_ERROR_DB, startUp, rates, seconds };
  });
}

/** How many times faster the first result is than the second, round by round. */
export function speedUp(ours, theirs) {
  const ratios = ours.rates.map((rate, round) => rate / theirs.rates[round]);
  return { median: median(ratios), least: Math.min(...ratios), most: Math.max(...ratios) };
}

/** The same for the whole process, start-up included. */
export const wholeSpeedUp = (ours, theirs) => median(ours.seconds.map((time, round) => theirs.seconds[round] / time));
