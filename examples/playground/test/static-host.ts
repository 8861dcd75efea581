// A plain file server with a built playground deep in its paths. It lets a browser cache nothing, so each download shows.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join } from 'node:path';

export const FOLDER = '/some/site/playground/';
export const ISOLATION = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

const TYPES: Record<string, string> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.txt': 'text/plain',
  '.wasm': 'application/wasm',
};

/** Sends a file in its own way. The headers are set, and not yet sent. */
export type Delivery = (response: ServerResponse, body: Buffer) => void;

export async function staticHost(built: string, headers: Record<string, string> = {}) {
  const requests: string[] = [];
  const deliveries = new Map<RegExp, Delivery>();
  const server = createServer(({ url = '' }, response) => {
    const { pathname } = new URL(url, 'http://127.0.0.1');
    requests.push(pathname);
    const file = join(built, pathname.slice(FOLDER.length) || 'index.html');
    if (!pathname.startsWith(FOLDER) || !existsSync(file)) {
      response.writeHead(404, { 'Content-Type': 'text/html' }).end('<p>Another page of the site');
      return;
    }
    const body = readFileSync(file);
    const own = { 'Content-Type': TYPES[extname(file)] ?? 'application/zip', 'Content-Length': body.length };
    for (const [name, value] of Object.entries({ ...headers, ...own, 'Cache-Control': 'no-store' }))
      response.setHeader(name, value);
    const special = [...deliveries].find(([pattern]) => pattern.test(pathname));
    if (special) special[1](response, body);
    else response.end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    address: `http://127.0.0.1:${(server.address() as AddressInfo).port}${FOLDER}`,
    /** For the paths that are not to be sent plainly. */
    deliveries,
    timesAskedFor: (pattern: RegExp) => requests.filter((path) => pattern.test(path)).length,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
