// Audio through a player that the system has. Only numbers reach its arguments, and no shell is involved.
import { spawn } from 'node:child_process';
import { delimiter, isAbsolute, join } from 'node:path';
import type { RunControl } from '../../../core/block/processor.js';
import { PhasebankError } from '../../../core/errors.js';
import { type Audio, PLAYERS, type Playback } from '../../../core/platform/audio.js';
import { numberedChannels, StreamSpec } from '../../../core/stream/spec.js';
import { listOf } from '../../../core/values/words.js';
import { wavContainer } from '../../../formats/wav/container.js';
import { ENCODINGS } from '../../../formats/write/container.js';
import { statOf } from '../paths.js';

type Name = (typeof PLAYERS)[number];

/** With `ffplay`, the option for the count of channels differs between versions, so it is sent a WAV header. */
const ARGUMENTS: Record<Name, (playback: Playback) => string> = {
  pacat: ({ rate, channels }) => `--raw --format=s16le --rate=${rate} --channels=${channels} --latency-msec=100`,
  aplay: ({ rate, channels }) => `-q -t raw -f S16_LE -r ${rate} -c ${channels} -`,
  play: ({ rate, channels }) => `-q -t raw -e signed -b 16 -L -r ${rate} -c ${channels} -`,
  ffplay: () => '-loglevel error -nodisp -autoexit -f wav -i -',
};

const KEPT_CHARACTERS = 300;

function find(name: Name): string | undefined {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(isAbsolute);
  return folders.map((folder) => join(folder, file)).find((path) => statOf(path)?.isFile());
}

function wavHeader({ rate, channels }: Playback): Uint8Array {
  const spec = new StreamSpec({ type: 'real', rate, channels: numberedChannels(channels) });
  return wavContainer('', spec, ENCODINGS.s16).header?.() ?? new Uint8Array();
}

export const nodeAudio: Audio = {
  open(playback, run) {
    const names = playback.player ? [playback.player] : PLAYERS;
    for (const name of names) {
      const path = find(name);
      if (path) return new Player(name, path, playback, run);
    }
    throw new PhasebankError(`cannot play audio without ${listOf(names, 'or')} on the PATH`, {
      hint:
        'Install SoX for play ("apt install sox", "brew install sox"), FFmpeg for ffplay, ' +
        'alsa-utils for aplay or pulseaudio-utils for pacat.',
    });
  },
};

class Player {
  private readonly child;
  private state: 'playing' | 'ending' | 'over' = 'playing';
  private complaint = '';

  constructor(name: Name, path: string, playback: Playback, run: RunControl) {
    // In a group of its own, it is not ended by a Ctrl-C before the run is.
    const detached = process.platform !== 'win32';
    this.child = spawn(path, ARGUMENTS[name](playback).split(' '), { stdio: ['pipe', 'ignore', 'pipe'], detached });
    const fail = (cause: string) =>
      run.fail(new PhasebankError(`${name} cannot play the audio: ${cause}`, { hint: 'Check the sound device.' }));
    this.child.stderr.on('data', (text) => {
      this.complaint = (this.complaint + text).slice(-KEPT_CHARACTERS);
    });
    // A write fails only when the player has ended, and its exit says why.
    this.child.stdin.on('drain', run.wake).on('error', () => {});
    this.child.on('error', ({ message }) => fail(message));
    this.child.on('close', (code, signal) => {
      const { state } = this;
      this.state = 'over';
      if (state === 'ending' && code === 0) run.wake();
      else if (state !== 'over') fail(this.complaint.trim() || `it ended with ${signal ?? `exit code ${code}`}`);
    });
    if (name === 'ffplay') this.append(wavHeader(playback));
  }

  get blocked(): boolean {
    return this.state === 'ending' || this.child.stdin.writableNeedDrain;
  }

  append(bytes: Uint8Array): void {
    this.child.stdin.write(Buffer.from(bytes));
  }

  end(): void {
    this.state = 'ending';
    this.child.stdin.end();
  }

  close(): void {
    this.state = 'over';
    this.child.stdin.destroy();
    this.child.kill();
  }
}
