import type { Processor, RunControl, RunStatus, WrittenFile } from '../../core/block/processor.js';
import type { OutputFile } from '../../core/host.js';
import type { Chunk } from '../../core/stream/chunk.js';
import { formatCount, listOf, plural } from '../../core/values/words.js';
import { publish } from '../write/container-writer.js';
import { addToCheck, type FileIdentity, parsePiece, pieceCount } from './file-pieces.js';

/** Writes each piece of a file in its place, in whatever order they come. The first piece says which file it is. */
export class FileAssembler implements Processor {
  private readonly output?: OutputFile;
  private file?: FileIdentity;
  /** The runs of pieces that have come, in order, each from its first to past its last. */
  private readonly runs: [number, number][] = [];
  private received = 0;
  private check = 0;
  private strangers = 0;
  private isIntact = false;

  constructor(
    /** Without one, the file is only checked. */
    private readonly path: string | undefined,
    private readonly run: RunControl,
    private readonly warn: (message: string) => void,
  ) {
    this.output = path === undefined ? undefined : run.host.output(path);
    this.output?.create();
  }

  process({ packets }: Chunk): void {
    for (const { bytes } of packets) {
      const parsed = parsePiece(bytes);
      this.file ??= parsed?.file;
      if (!parsed || JSON.stringify(parsed.file) !== JSON.stringify(this.file)) this.strangers++;
      else if (this.note(parsed.index)) {
        this.check = addToCheck(this.check, parsed.index, parsed.piece);
        this.output?.writeAt(parsed.index * parsed.file.pieceSize, parsed.piece);
      }
    }
  }

  flush(): void {
    this.output?.close();
    this.isIntact = this.missing === 0 && this.check === this.file?.check;
    if (this.strangers > 0) this.warn(`left out ${plural(this.strangers, 'packet')} that were not part of the file`);
    if (!this.isIntact) this.warn(`${this.path ?? 'the file'} is not whole: ${this.fault()}`);
  }

  results(soFar?: boolean) {
    const problem = this.isIntact || soFar ? undefined : this.fault();
    return {
      intact: { value: Number(this.isIntact), problem },
      missing: { value: this.missing, problem },
      packets: { value: this.received },
    };
  }

  /** A file that is not whole replaces no other. */
  close(status: RunStatus): WrittenFile[] {
    const { output, received } = this;
    output?.close();
    if (!output || received === 0) {
      output?.discard();
      return [];
    }
    publish(this.run.host, [output], this.isIntact ? status : 'interrupted');
    return [{ path: output.location, packets: received, samples: 0, sampleRate: 0, delay: 0 }];
  }

  private get missing(): number {
    return (this.file ? pieceCount(this.file) : 1) - this.received;
  }

  /** False if this piece has come before. */
  private note(index: number): boolean {
    const { runs } = this;
    let next = runs.length;
    while (next > 0 && runs[next - 1][0] > index) next--;
    const [before, after] = [runs[next - 1], runs[next]];
    if (before && index < before[1]) return false;
    const joinsBefore = before?.[1] === index;
    const joinsAfter = after?.[0] === index + 1;
    const merged: [number, number] = [joinsBefore ? before[0] : index, joinsAfter ? after[1] : index + 1];
    runs.splice(next - Number(joinsBefore), Number(joinsBefore) + Number(joinsAfter), merged);
    this.received++;
    return true;
  }

  private fault(): string {
    const { file, runs, missing } = this;
    if (!file) return 'no packet of a file came';
    if (missing === 0) return 'every packet came, but the file fails its check';
    const count = pieceCount(file);
    const gaps = [...runs, [count]].flatMap(([start], n) => {
      const from = n === 0 ? 0 : runs[n - 1][1];
      return from === start ? [] : from === start - 1 ? `${from}` : `${from} to ${start - 1}`;
    });
    return `${formatCount(missing)} of its ${plural(count, 'packet')} did not come (${listOf(gaps, 'and', 40)})`;
  }
}
