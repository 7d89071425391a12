/** Requests to a build server. Each may be repeated without harm, and no redirect is followed. */
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, parseIfPossible } from '../cache/files.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { urlOf, type Credentials } from './credentials.ts';
import { API } from './protocol.ts';

const SILENCE_MILLISECONDS = 60_000;
/** How long a server that has a job may be away, as for a restart. */
const PATIENCE_MILLISECONDS = 120_000;
const FEW_TRIES = 3;
const LOST = ['ECONNREFUSED', 'ECONNRESET', 'EPIPE', 'ETIMEDOUT', 'EHOSTUNREACH', 'ENETUNREACH', 'EAI_AGAIN'];
/** What a proxy says while the server behind it is away. */
const GATEWAY_STATUSES = [502, 504];

export class Refusal extends ProjectError {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

interface Sending {
  readonly json?: unknown;
  readonly file?: string;
  readonly signal?: AbortSignal;
  /** Waits for a server that is away. */
  readonly isPatient?: boolean;
}

export class Connection {
  readonly address: string;
  onAway: (() => void) | undefined;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;
  private readonly auth: string | undefined;

  constructor({ address, username, password = '', ca }: Credentials) {
    const url = urlOf(address);
    this.address = url.origin + url.pathname.replace(/\/$/, '');
    this.transport = url.protocol === 'https:' ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true, ca });
    this.auth = username && `${username}:${password}`;
  }

  json<Reply>(method: string, route: string, sending: Sending = {}): Promise<Reply> {
    return this.request(method, route, sending, async (response) => {
      const reply = parseIfPossible(await text(response));
      if (typeof reply !== 'object' || !reply) throw new ProjectError(`${this.address} is no sc build server`);
      return reply as Reply;
    });
  }

  async request<Reply>(
    method: string,
    route: string,
    sending: Sending,
    read: (response: http.IncomingMessage) => Promise<Reply>,
  ): Promise<Reply> {
    const { signal, isPatient } = sending;
    let lostAt: number | undefined;
    for (let tries = 1; ; tries++) {
      try {
        const response = await this.send(method, route, sending);
        if (response.statusCode === 200) return await read(response);
        throw await this.refusalIn(response);
      } catch (error) {
        signal?.throwIfAborted();
        const isLost =
          error instanceof Refusal ? GATEWAY_STATUSES.includes(error.status) : LOST.includes(errorCode(error) ?? '');
        lostAt ??= Date.now();
        if (!isLost || (isPatient ? Date.now() - lostAt > PATIENCE_MILLISECONDS : tries === FEW_TRIES)) {
          if (error instanceof ProjectError) throw error;
          throw new ProjectError(`no luck with the build server ${this.address}: ${messageOf(error)}`);
        }
        if (tries === FEW_TRIES) this.onAway?.();
        await sleep(Math.min(100 * tries, 2000), undefined, { signal });
      }
    }
  }

  private async refusalIn(response: http.IncomingMessage): Promise<Refusal> {
    const { statusCode = 0, statusMessage = '' } = response;
    const { message } = (parseIfPossible(await text(response)) ?? {}) as { message?: unknown };
    const cause = typeof message === 'string' ? message : `${statusCode} ${statusMessage}`;
    return new Refusal(statusCode, `the build server ${this.address} says: ${cause}`);
  }

  private send(method: string, route: string, { json, file, signal }: Sending): Promise<http.IncomingMessage> {
    return new Promise((resolve, reject) => {
      const body = json === undefined ? '' : JSON.stringify(json);
      const headers = {
        'content-type': file === undefined ? 'application/json' : 'application/octet-stream',
        'content-length': file === undefined ? Buffer.byteLength(body) : fs.statSync(file).size,
      };
      const { agent, auth } = this;
      const options = { method, headers, agent, auth, signal, timeout: SILENCE_MILLISECONDS };
      const request = this.transport.request(this.address + API + route, options, resolve).on('error', reject);
      request.on('timeout', () => request.destroy(Object.assign(new Error('it is silent'), { code: 'ETIMEDOUT' })));
      if (file === undefined) request.end(body);
      else fs.createReadStream(file).on('error', reject).pipe(request);
    });
  }
}
