// A worker thread: it replays the calls that the main thread posts to its mailbox, and nothing else.
import { readSync } from 'node:fs';
import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { bind, type KernelName } from '../../../core/kernels/native/addon.js';
import { instantiate } from '../../../core/kernels/wasm/instantiate.js';
import type { Call, Callee } from '../../../core/threads/command-buffer.js';
import { Mailbox } from '../../../core/threads/mailbox.js';
import { setOversubscribed } from '../../../core/threads/wait.js';
import { openAddon } from '../native/open.js';

/** The first message. Each one after it is a callee. */
export interface WorkerSetup {
  readonly mailboxMemory: SharedArrayBuffer;
  readonly heap: WebAssembly.Memory;
  readonly oversubscribed: boolean;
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

function resolve({ name, modules, addon }: Callee, memory: WebAssembly.Memory): Call {
  if (modules) return instantiate(modules, memory)[name] as Call;
  const kernel = addon && openAddon(addon)?.kernels[name as KernelName];
  return kernel ? bind(kernel, memory) : ownCalls(memory)[name];
}

port.once('message', ({ mailboxMemory, heap, oversubscribed }: WorkerSetup) => {
  setOversubscribed(oversubscribed);
  const mailbox = new Mailbox(mailboxMemory);
  const calls: Call[] = [];
  const callees: Callee[] = [];
  const callOf = (callee: number): Call => {
    while (callees.length <= callee) callees.push(receiveMessageOnPort(port)?.message);
    calls[callee] ??= resolve(callees[callee], heap);
    return calls[callee];
  };
  try {
    mailbox.serve((commands) => commands.replay(callOf));
  } catch (error) {
    port.postMessage(error instanceof Error ? error.message : String(error));
    mailbox.fail();
  }
});
