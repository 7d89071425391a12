/** A shared cache that speaks Bazel's HTTP protocol. Redirects are not followed, so credentials reach no other host. */
import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import { request, type Dispatcher } from 'undici';
import { agentFor } from '../proxy.ts';
import type { Content, Part, Place } from './place.ts';

export class HttpPlace implements Place {
  readonly lanes = 8;
  private readonly base: URL;
  private readonly headers: Readonly<Record<string, string>>;
  private dispatcher: Dispatcher | undefined;

  constructor(base: URL, authorization: string | undefined) {
    this.base = base;
    this.headers = { 'user-agent': 'sc', ...(authorization !== undefined && { authorization }) };
  }

  async read(part: Part, name: string, signal: AbortSignal): Promise<AsyncIterable<Uint8Array> | undefined> {
    const { statusCode, body } = await this.ask('GET', part, name, signal);
    if (statusCode === 200) return body;
    await body.dump();
    if (statusCode === 404 || statusCode === 204) return undefined;
    throw refusal(statusCode);
  }

  async has(part: Part, name: string, size: number, signal: AbortSignal): Promise<boolean> {
    const { statusCode, headers, body } = await this.ask('HEAD', part, name, signal);
    await body.dump();
    return statusCode === 200 && Number(headers['content-length'] ?? size) === size;
  }

  async write(part: Part, name: string, content: Content, size: number, signal: AbortSignal): Promise<void> {
    const body = content instanceof Uint8Array ? content : Readable.from(content);
    const response = await this.ask('PUT', part, name, signal, { body, size });
    await response.body.dump();
    if (response.statusCode < 200 || response.statusCode >= 300) throw refusal(response.statusCode);
  }

  async close(): Promise<void> {
    await this.dispatcher?.destroy();
  }

  private ask(
    method: 'GET' | 'HEAD' | 'PUT',
    part: Part,
    name: string,
    signal: AbortSignal,
    upload?: { readonly body: Uint8Array | Readable; readonly size: number },
  ): Promise<Dispatcher.ResponseData> {
    const { origin, pathname, search } = this.base;
    const about = upload && { 'content-length': String(upload.size), 'content-type': 'application/octet-stream' };
    return request(`${origin}${pathname.replace(/\/+$/, '')}/${part}/${name}${search}`, {
      dispatcher: (this.dispatcher ??= agentFor(this.base)),
      method,
      headers: { ...this.headers, ...about },
      body: upload?.body,
      // Otherwise each HEAD would cost a connection.
      reset: false,
      signal,
    });
  }
}

function refusal(status: number): Error {
  return new Error(`it answered ${status} ${STATUS_CODES[status] ?? ''}`.trim());
}
