import { SOUND_RATE } from '../../engine/run/messages.js';

/** Seconds of sound kept in hand, so that a late piece leaves no gap; and the most, past which pieces are dropped. */
const LEAD = { usual: 0.15, most: 0.6 };

/** Plays streams of sound at `SOUND_RATE`, each piece on the sample after the last of its stream. */
export class Speaker {
  private output?: { readonly context: AudioContext; readonly gain: GainNode };
  private readonly ends = new Map<string, number>();
  private level = 0.5;

  get volume(): number {
    return this.level;
  }

  set volume(level: number) {
    this.level = level;
    if (this.output) this.output.gain.gain.value = level;
  }

  play(stream: string, channels: readonly Float32Array[]): void {
    this.output ??= this.open();
    const { context, gain } = this.output;
    const now = context.currentTime * SOUND_RATE;
    const end = this.ends.get(stream) ?? 0;
    if (end > now + LEAD.most * SOUND_RATE) return;
    const start = end > now ? end : Math.round(now + LEAD.usual * SOUND_RATE);
    const buffer = context.createBuffer(channels.length, channels[0].length, SOUND_RATE);
    for (const [c, values] of channels.entries()) {
      buffer.getChannelData(c).set(values.map((value) => Math.max(-1, Math.min(1, value || 0))));
    }
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(gain);
    source.start(start / SOUND_RATE);
    this.ends.set(stream, start + buffer.length);
  }

  close(): void {
    this.output?.context.close();
    this.output = undefined;
    this.ends.clear();
  }

  private open() {
    const context = new AudioContext({ sampleRate: SOUND_RATE });
    const gain = new GainNode(context, { gain: this.level });
    gain.connect(context.destination);
    return { context, gain };
  }
}
