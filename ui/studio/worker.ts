// The engine of an exported studio. Its files are those that the page hands it.
import { type FileContents, memoryHost } from '../../browser.js';
import { engineOn } from './engine/index.js';
import { type Request, serve } from './protocol.js';

export interface GivenFiles {
  readonly files: Readonly<Record<string, FileContents>>;
}

const host = memoryHost();
const { receive } = serve(engineOn({ host, blocks: [] }), (reply) => postMessage(reply));

addEventListener('message', ({ data }: MessageEvent<Request | GivenFiles>) => {
  if (!('files' in data)) receive(data);
  else for (const [path, contents] of Object.entries(data.files)) host.writeFile(path, contents);
});
