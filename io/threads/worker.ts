// A worker thread: it makes the calls that the main thread leaves on its desk, and nothing else.
import { readSync } from 'node:fs';
import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { instantiate } from '../../core/kernels/instantiate.js';
import { type Call, type Callee, Desk, State } from '../../core/kernels/threads/desk.js';

export interface WorkerData {
  readonly buffer: SharedArrayBuffer;
  readonly memory: WebAssembly.Memory;
  /** Callees come in, and the reason for a failure goes out. */
  readonly port: MessagePort;
}

const { buffer, memory, port } = workerData as WorkerData;
const desk = new Desk(buffer);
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
  desk.change(State.STARTING, State.IDLE);
  while (desk.state !== State.DISMISSED && desk.state !== State.FAILED) {
    desk.waitWhile(State.IDLE);
    if (!desk.change(State.POSTED, State.TAKEN)) continue;
    desk.perform(callOf);
    desk.change(State.TAKEN, State.IDLE);
  }
} catch (error) {
  port.postMessage(error instanceof Error ? error.message : String(error));
  desk.set(State.FAILED);
}
