// The two ways to an engine: a socket to the command that serves the page, or a Web Worker.
import { BehaviorSubject } from 'rxjs';
import type { Reply, Request } from '../protocol.js';
import { decode, encode } from '../wire.js';
import type { GivenFiles } from '../worker.js';

export interface Transport {
  send(request: Request): void;
  /** Ends the engine, even one that hangs. */
  close(): void;
}

export interface Listener {
  receive(reply: Reply): void;
  lost(reason: string): void;
}

/** Whether `phasebank studio` serves the page. An exported one has no server. */
export const isServed = document.documentElement.dataset.engine === 'server';

/** In an exported studio, the files that were dropped or saved. Every engine gets them. */
export const pageFiles = new BehaviorSubject<GivenFiles['files']>({});

function socketTransport({ receive, lost }: Listener): Transport {
  const socket = new WebSocket(`ws://${location.host}/engine${location.search}`);
  const early: string[] = [];
  socket.onopen = () => {
    for (const text of early.splice(0)) socket.send(text);
  };
  socket.onmessage = ({ data }) => receive(decode(data));
  socket.onclose = ({ reason }) => lost(reason || 'the connection to phasebank studio was lost');
  return {
    send: (request) => (socket.readyState === socket.OPEN ? socket.send(encode(request)) : early.push(encode(request))),
    close() {
      socket.onclose = null;
      // Closing a socket that is still opening is logged as an error.
      if (socket.readyState === socket.CONNECTING) socket.onopen = () => socket.close();
      else socket.close();
    },
  };
}

function workerTransport({ receive, lost }: Listener): Transport {
  const worker = new Worker('worker.js');
  worker.onmessage = ({ data }) => receive(data);
  worker.onerror = ({ message }) => lost(`the engine stopped: ${message ?? 'its script could not be loaded'}`);
  const sharing = pageFiles.subscribe((files) => worker.postMessage({ files } satisfies GivenFiles));
  return {
    send: (request) => worker.postMessage(request),
    close() {
      sharing.unsubscribe();
      worker.terminate();
    },
  };
}

export const openTransport = isServed ? socketTransport : workerTransport;
