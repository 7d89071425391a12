/** Serves the page and its data on loopback. It changes nothing. */
import fs from 'node:fs';
import http from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { errorCode } from '../cache/files.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { pageDocument } from './document.ts';
import { pictureType } from './model.ts';
import { nodeDetails } from './node-details.ts';
import { openNodeFile, readExcerpt, withNodeFile, type NodePlace } from './node-files.ts';
import type { Survey } from './survey.ts';
import { isTopic, readTopic } from './topics.ts';

const ADDRESS = '127.0.0.1';
const USUAL_PORT = 8350;
/** With any port, since a tunnel may bring it to another. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost|\[::1\])(?::\d{1,5})?$/i;

/** The sandbox gives a tool's SVG an origin of its own and no script, also when it is opened by itself. */
const COMMON_HEADERS = {
  'Cache-Control': 'no-store',
  'Content-Security-Policy': "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
};
const TEXT = 'text/plain; charset=utf-8';

function send(response: http.ServerResponse, status: number, body: string, headers = {}): void {
  response.writeHead(status, { ...COMMON_HEADERS, 'Content-Type': TEXT, ...headers }).end(body);
}

function sendJson(response: http.ServerResponse, value: unknown): void {
  if (value === undefined) send(response, 404, 'The build has no such thing.\n');
  else send(response, 200, JSON.stringify(value), { 'Content-Type': 'application/json' });
}

/** Anything but a picture is plain text, so a tool's HTML is never a page. */
async function sendFile(response: http.ServerResponse, node: NodePlace | undefined, nodePath: string): Promise<void> {
  const file = node && openNodeFile(node, nodePath);
  if (!file) {
    sendJson(response, undefined);
    return;
  }
  response.writeHead(200, { ...COMMON_HEADERS, 'Content-Type': pictureType(nodePath) ?? TEXT });
  await pipeline(fs.createReadStream('', { fd: file.descriptor }), response);
}

function handler(survey: Survey): (request: http.IncomingMessage, response: http.ServerResponse) => Promise<void> {
  const page = pageDocument();

  async function answer({ pathname, searchParams: query }: URL): Promise<unknown> {
    if (pathname === '/api/overview') {
      const { overview } = await survey.current();
      return overview.revision === query.get('known') ? null : overview;
    }
    const snapshot = await survey.known();
    const name = pathname.slice('/api/'.length);
    if (isTopic(name)) return readTopic(name, survey.request, snapshot.project);
    const node = snapshot.nodes.get(query.get('node') ?? '');
    if (!node || !snapshot.project) return undefined;
    if (name === 'details') return nodeDetails(node, snapshot.project.root);
    const from = /^\d{1,15}$/.test(query.get('from') ?? '') ? Number(query.get('from')) : undefined;
    if (name !== 'excerpt') return undefined;
    // A log that is not there yet is no error.
    return withNodeFile(node, query.get('path') ?? '', (file) => readExcerpt(file, from)) ?? null;
  }

  return async (request, response) => {
    if (!OWN_HOST.test(request.headers.host ?? '') || !request.url?.startsWith('/')) {
      send(response, 403, 'The dashboard answers only as localhost or 127.0.0.1.\n');
      return;
    }
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      send(response, 405, 'The dashboard only shows things.\n', { Allow: 'GET, HEAD' });
      return;
    }
    const url = new URL(`http://${ADDRESS}${request.url}`);
    if (url.pathname === '/') {
      send(response, 200, page.html, {
        'Content-Type': 'text/html; charset=utf-8',
        'Content-Security-Policy': `${page.policy}; frame-ancestors 'none'`,
      });
    } else if (url.pathname.startsWith('/files/')) {
      const parts = url.pathname.split('/').slice(2).map(decodeURIComponent);
      await sendFile(response, (await survey.known()).nodes.get(parts.slice(0, 3).join('/')), parts.slice(3).join('/'));
    } else sendJson(response, url.pathname.startsWith('/api/') ? await answer(url) : undefined);
  };
}

function listen(server: http.Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once('error', reject).listen(port, ADDRESS, resolve));
}

export interface Dashboard {
  readonly url: string;
  close(): void;
}

/** Without a port it takes the usual one, or any when that is in use. */
export async function serveDashboard(survey: Survey, port?: number): Promise<Dashboard> {
  const handle = handler(survey);
  const server = http.createServer((request, response) => {
    handle(request, response).catch((error: unknown) => {
      if (response.headersSent) response.destroy();
      else send(response, error instanceof URIError ? 400 : 500, `${messageOf(error)}\n`);
    });
  });
  try {
    await listen(server, port ?? USUAL_PORT);
  } catch (error) {
    if (port === undefined) await listen(server, 0);
    else {
      const cause = errorCode(error) === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
      throw new ProjectError(`the dashboard can't have port ${port}: ${cause}; --port 0 takes a free one`);
    }
  }
  return {
    url: `http://${ADDRESS}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
