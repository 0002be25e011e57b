// A worker thread: it makes the calls that the main thread leaves on its desks, and nothing else.
import { readSync } from 'node:fs';
import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { instantiate } from '../../../core/kernels/wasm/instantiate.js';
import type { Call, Callee } from '../../../core/threads/command-buffer.js';
import { Office } from '../../../core/threads/mailbox.js';
import { setCrowded } from '../../../core/threads/watch.js';

/** The first message. Each one after it is a callee. */
export interface Briefing {
  readonly buffer: SharedArrayBuffer;
  readonly memory: WebAssembly.Memory;
  readonly crowded: boolean;
}

const port: MessagePort = workerData;

function ownCalls(memory: WebAssembly.Memory): Record<string, Call> {
  const bytesAt = (address: number, length: number) => {
    // This thread learns that the memory has grown only when it asks.
    if (address + length > memory.buffer.byteLength) memory.grow(0);
    return new Uint8Array(memory.buffer, address, length);
  };
  return {
    read: (descriptor, address, length, position) =>
      readSync(descriptor, bytesAt(address, length), 0, length, position),
  };
}

port.once('message', ({ buffer, memory, crowded }: Briefing) => {
  setCrowded(crowded);
  const office = new Office(buffer);
  const own = ownCalls(memory);
  const calls: Call[] = [];
  const callees: Callee[] = [];
  const callOf = (callee: number): Call => {
    while (callees.length <= callee) callees.push(receiveMessageOnPort(port)?.message);
    const { name, modules } = callees[callee];
    calls[callee] ??= modules ? (instantiate(modules, memory)[name] as Call) : own[name];
    return calls[callee];
  };
  try {
    office.serve((desk) => desk.perform(callOf));
  } catch (error) {
    port.postMessage(error instanceof Error ? error.message : String(error));
    office.fail();
  }
});
