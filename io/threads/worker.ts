// A worker thread: it makes the calls that the main thread leaves on its desks, and nothing else.
import { readSync } from 'node:fs';
import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { instantiate } from '../../core/kernels/instantiate.js';
import type { Call, Callee } from '../../core/kernels/threads/desk.js';
import { Office } from '../../core/kernels/threads/office.js';

export interface WorkerData {
  readonly buffer: SharedArrayBuffer;
  readonly memory: WebAssembly.Memory;
  /** Callees come in, and the reason for a failure goes out. */
  readonly port: MessagePort;
}

const { buffer, memory, port } = workerData as WorkerData;
const office = new Office(buffer);
const calls: Call[] = [];
const callees: Callee[] = [];

const OWN: Record<string, Call> = {
  read(descriptor, address, length, position) {
    // This thread learns that the memory has grown only when it asks.
    if (address + length > memory.buffer.byteLength) memory.grow(0);
    return readSync(descriptor, new Uint8Array(memory.buffer, address, length), 0, length, position);
  },
};

function callOf(callee: number): Call {
  while (callees.length <= callee) callees.push(receiveMessageOnPort(port)?.message);
  const { name, modules } = callees[callee];
  calls[callee] ??= modules ? (instantiate(modules, memory)[name] as Call) : OWN[name];
  return calls[callee];
}

try {
  office.serve((desk) => desk.perform(callOf));
} catch (error) {
  port.postMessage(error instanceof Error ? error.message : String(error));
  office.fail();
}
