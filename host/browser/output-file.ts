import { cannot, type OutputFile } from '../../core/host.js';
import { Bytes } from './contents.js';
import type { FileTree } from './file-tree.js';

/** It joins the tree only when it takes a name, so an earlier file stays whole until then. */
export class MemoryOutput implements OutputFile {
  private readonly bytes = new Bytes();
  private name?: string;

  constructor(
    private readonly tree: FileTree,
    readonly target: string,
  ) {}

  get location(): string {
    return this.name ?? this.target;
  }

  get size(): number {
    return this.bytes.size;
  }

  get isDisplaced(): boolean {
    return this.name !== this.target && this.tree.stat(this.target) !== undefined;
  }

  get isLost(): boolean {
    return this.name !== undefined && this.tree.stat(this.name)?.size !== this.size;
  }

  create(inPlace = false): void {
    if (inPlace && !this.isDisplaced) this.moveTo(this.target);
  }

  append(bytes: Uint8Array): void {
    this.writeAt(this.size, bytes);
  }

  writeAt(position: number, bytes: Uint8Array): void {
    try {
      this.bytes.write(bytes, position);
    } catch {
      throw cannot('write', this.target, 'there is no more memory for it', 'Write fewer samples, or run in Node.');
    }
  }

  cutTo(size: number): void {
    this.bytes.cutTo(size);
  }

  shiftBy(bytes: number): void {
    const held = new Uint8Array(this.size);
    this.bytes.read(held, 0);
    this.writeAt(bytes, held);
  }

  close(): void {}

  moveTo(name: string): void {
    this.discard();
    this.tree.put(name, this.bytes);
    this.name = name;
  }

  discard(): void {
    if (this.name !== undefined && !this.isLost) this.tree.remove(this.name);
    this.name = undefined;
  }
}
