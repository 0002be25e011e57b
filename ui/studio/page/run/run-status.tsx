import { formatSeconds, plural } from '../../../../core/values/words.js';
import type { RunState } from './run-control.js';

/** A run that keeps less than this share of its pace is falling behind. */
const KEEPING_UP = 0.9;

function paceInWords(speed: number): string {
  if (Math.abs(speed - 1) < 0.05) return 'real time';
  if (speed > 0 && speed < 0.5) return `1/${Number((1 / speed).toPrecision(speed < 0.01 ? 3 : 2))} of real time`;
  return `${Number(speed.toPrecision(2))} × real time`;
}

function statusOf({ phase, progress, trouble, findings }: RunState, paused: boolean): [text: string, tone?: string] {
  const { time = 0, duration, wanted, speed } = progress ?? {};
  const clock = `${formatSeconds(time)}${duration && phase !== 'finished' ? ` of ${formatSeconds(duration)}` : ''}`;
  if (phase === 'idle') return [''];
  if (phase === 'failed') return ['Failed', 'bad'];
  if (phase === 'stopping') return ['Stopping…'];
  if (phase === 'stopped') return [`Stopped at ${clock}`];
  if (phase === 'finished') {
    const { checks = [] } = findings ?? {};
    const failed = checks.filter(({ ok }) => !ok).length;
    if (failed > 0) return [`Finished: ${failed} of ${plural(checks.length, 'check')} failed`, 'bad'];
    return checks.length > 0
      ? [`Finished: ${plural(checks.length, 'check')} passed`, 'good']
      : [`Finished: ${clock} of signal`];
  }
  if (trouble === 'silent') return ['Not answering: it is busy with a long step, or it hangs. Stop ends it.', 'warn'];
  if (phase === 'starting') return ['Starting…'];
  if (paused) return [`Paused at ${clock}`];
  if (trouble === 'starved') return [`No samples are coming, at ${clock}. Stop ends it.`, 'warn'];
  if (wanted && speed && speed < KEEPING_UP * wanted) {
    return [`Cannot keep up: ${clock}, at ${Math.round((100 * speed) / wanted)} % of the pace`, 'warn'];
  }
  const pace = wanted ?? speed;
  return [`Running: ${clock}${pace ? `, at ${paceInWords(pace)}` : ''}`];
}

export function RunStatus({ state, paused }: { state: RunState; paused: boolean }) {
  const [text, tone] = statusOf(state, paused);
  const { time, duration } = state.progress ?? {};
  const isRunning = state.phase === 'running';
  return (
    <>
      {isRunning && duration && <progress aria-label="Progress" max={duration} value={time} />}
      <output
        aria-label="Run status"
        aria-live={isRunning && !tone ? 'off' : 'polite'}
        className={`run-status run-${tone ?? 'plain'}`}
        data-time={time}
      >
        {text}
      </output>
    </>
  );
}
