/** The build server: who is let in, and how it starts and stops. */
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { errorCode } from '../cache/files.ts';
import { acquireLock } from '../cache/lock.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { isLoopback } from '../remote/credentials.ts';
import { API } from '../remote/protocol.ts';
import { checkSandbox } from './job-process.ts';
import { ownRoutes } from './routes.ts';
import { Service, type Env } from './service.ts';
import { Refused, type ServerSettings } from './settings.ts';
import { siliconCompilerRoutes } from './siliconcompiler/routes.ts';
import { Users } from './users.ts';

const SILENCE_MILLISECONDS = 120_000;
const EXPIRY_MILLISECONDS = 10 * 60_000;
const MOST_CONNECTIONS = 2000;

export interface RunningServer {
  readonly url: string;
  readonly needsKey: boolean;
  close(): Promise<void>;
}

function application(service: Service): Hono<Env> {
  const app = new Hono<Env>();
  app.use(async (c, next) => {
    const { origin, host = '', 'sec-fetch-site': site } = c.env.incoming.headers;
    // A browser names the page behind every request that could change anything.
    if (origin !== undefined || site !== undefined) throw new Refused(403, 'it takes no request from a web page');
    // A page can also make its own name lead to this machine.
    if (!service.needsKey && !isLoopback(host.replace(/:\d+$/, '')))
      throw new Refused(403, 'without users, it answers only to localhost');
    // The router would answer it as a GET, and never close the file that it doesn't send.
    if (c.req.method === 'HEAD') throw new Refused(404, 'there is no such route');
    await next();
  });
  app.route(API, ownRoutes(service));
  app.route('/', siliconCompilerRoutes(service));
  app.notFound((c) => c.json({ message: 'there is no such route' }, 404));
  app.onError((error, c) => {
    // What is left of the request's body is not waited for.
    if (!c.env.incoming.complete) c.header('connection', 'close');
    if (error instanceof Refused) return c.json({ message: error.message, success: false }, error.status);
    if (errorCode(error) !== 'ECONNRESET') service.settings.log(`${c.req.method} ${c.req.path}: ${error.message}`);
    return c.json({ message: 'it has a fault of its own, which its log names', success: false }, 500);
  });
  return app;
}

function checkSettings({ folder, host, tls, allowsPlainHttp, isConfined, site }: ServerSettings): void {
  const users = new Users(folder).names();
  if (!isLoopback(host) && users.length === 0)
    throw new ProjectError(
      `a job runs its owner's commands, so a server on ${host} needs users; run sc server add-user NAME`,
    );
  if (!isLoopback(host) && !tls && !allowsPlainHttp)
    throw new ProjectError(
      `a server on ${host} needs --tls-cert and --tls-key, or --no-tls behind a proxy that has them`,
    );
  if (isConfined && site) throw new ProjectError(`--confine can't hold what ${site.name} runs; choose one of the two`);
  if (site?.name === 'docker' && site.queue === undefined)
    throw new ProjectError('name the image to run in, with --queue');
  if (isConfined) checkSandbox();
}

function createServer({ tls }: ServerSettings): http.Server {
  if (!tls) return http.createServer();
  try {
    return https.createServer({ cert: fs.readFileSync(tls.cert), key: fs.readFileSync(tls.key) });
  } catch (error) {
    throw new ProjectError(`${tls.cert} and ${tls.key} can't serve as a certificate and its key: ${messageOf(error)}`);
  }
}

async function lockFolder(folder: string): Promise<() => void> {
  const release = await acquireLock(folder, {
    prepare: () => undefined,
    onWait: ({ pid, host }) => {
      throw new ProjectError(`another server (process ${pid} on ${host}) uses ${folder}`);
    },
  });
  return () => release?.();
}

export async function startServer(settings: ServerSettings): Promise<RunningServer> {
  const { host, port, tls, log } = settings;
  checkSettings(settings);
  const server = createServer(settings);
  const release = await lockFolder(settings.folder);
  const service = new Service(settings);
  const listener = getRequestListener(application(service).fetch);
  server.on('request', (request, response) => void listener(request, response));
  // A large upload may take any time, as long as it moves.
  Object.assign(server, { requestTimeout: 0, timeout: SILENCE_MILLISECONDS, maxConnections: MOST_CONNECTIONS });
  await once(server.listen(port, host.replace(/^\[(.*)\]$/, '$1')), 'listening').catch((error: unknown) => {
    release();
    throw new ProjectError(`can't listen on ${host}, port ${port}: ${messageOf(error)}`);
  });
  const expire = () =>
    service.expire().catch((error: unknown) => log(`old jobs can't be deleted: ${messageOf(error)}`));
  await expire();
  const timer = setInterval(() => void expire(), EXPIRY_MILLISECONDS);
  service.jobs.start();
  const bound = server.address() as AddressInfo;
  return {
    url: `${tls ? 'https' : 'http'}://${bound.family === 'IPv6' ? `[${bound.address}]` : bound.address}:${bound.port}`,
    needsKey: service.needsKey,
    async close() {
      clearInterval(timer);
      server.close().closeAllConnections();
      await service.jobs.stop();
      release();
    },
  };
}
