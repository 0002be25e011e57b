import { median } from './processes.js';

/** From the formula. A peer past its limit is wrong, and not counted. */
const WORST_ERROR_DB = { ours: -125, peer: -100 };

export const isCorrect = (errorDb) => errorDb <= WORST_ERROR_DB.peer;
export const megasamples = ({ rates }) => (median(rates) / 1e6).toFixed(median(rates) < 1e8 ? 1 : 0);
export const milliseconds = (seconds) => (1000 * seconds).toFixed(0);
export const percent = (share) => `${(100 * share).toFixed(0)} %`;
export const withSpread = (ratios) =>
  `${median(ratios).toFixed(2)} (${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)})`;

/** Prints sections as they are measured, as plain text or Markdown, and all their verdicts at the end. */
export class Report {
  #verdicts = [];
  #errors = [];
  #failed = false;

  constructor(markdown) {
    this.markdown = markdown;
  }

  say(text) {
    console.log(`${text}\n`);
  }

  section(title, method) {
    this.say(this.markdown ? `### ${title}` : `${title}\n${'='.repeat(title.length)}`);
    if (method) this.say(method);
  }

  table(rows) {
    const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => `${row[column]}`.length)));
    const padded = rows.map((row) => row.map((cell, column) => `${cell}`.padEnd(widths[column])));
    const lines = this.markdown
      ? padded
          .toSpliced(
            1,
            0,
            widths.map((width) => '-'.repeat(width)),
          )
          .map((row) => `| ${row.join(' | ')} |`)
      : padded.map((row) => row.join('  ').trimEnd());
    this.say(lines.join('\n'));
  }

  target(met, text, measured) {
    this.#verdicts.push([met ? 'met' : 'NOT MET', text, measured]);
  }

  skipped(text, reason) {
    this.say(`Skipped: ${reason}.`);
    this.#verdicts.push(['not measured', text, reason]);
  }

  failed(section, error) {
    console.error(`${error.message}\n`);
    this.#verdicts.push(['FAILED', `the section "${section}"`, 'it could not be run']);
    this.#failed = true;
  }

  /** Notes how far one of phasebank's outputs was from the formula. */
  error(name, errorDb) {
    this.#errors.push({ name, errorDb });
  }

  /** Gives the exit code. */
  finish() {
    if (this.#errors.length > 0) {
      const worst = this.#errors.reduce((a, b) => (Number.isNaN(b.errorDb) || b.errorDb > a.errorDb ? b : a));
      const measured = `${worst.errorDb.toFixed(0)} dB, on ${worst.name}`;
      this.target(worst.errorDb <= WORST_ERROR_DB.ours, `within ${WORST_ERROR_DB.ours} dB of the formula`, measured);
    }
    if (this.#verdicts.length > 0) {
      this.section('Targets');
      this.table([['verdict', 'target', 'measured, at worst'], ...this.#verdicts]);
    }
    return this.#failed ? 2 : Number(this.#verdicts.some(([verdict]) => verdict === 'NOT MET'));
  }
}
