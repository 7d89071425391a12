/** Downloads one file over HTTP, through the proxy that the environment names. */
import fs from 'node:fs';
import { STATUS_CODES } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { request, type Dispatcher } from 'undici';
import { errorCode } from '../cache/files.ts';
import { agentFor } from '../cache/proxy.ts';
import { messageOf } from '../compiler/errors.ts';
import type { Transfer } from './policy.ts';
import { PassingFailure, withRetries } from './retry.ts';

const MOST_REDIRECTS = 10;
const SILENCE_MILLISECONDS = 60_000;
const PASSING = /^(?:ECONN|ETIMEDOUT|EPIPE|EAI_AGAIN|E\w+UNREACH|UND_ERR_(?:SOCKET|\w+_TIMEOUT|RES_CONTENT_LENGTH))/;

/** Credentials go only to the server that they were given for. */
function headersFor(url: URL, first: URL): Record<string, string> {
  const headers = { 'user-agent': 'sc', accept: '*/*' };
  if (url.origin !== first.origin || first.username + first.password === '') return headers;
  const user = [first.username, first.password].map(decodeURIComponent).join(':');
  return { ...headers, authorization: `Basic ${Buffer.from(user).toString('base64')}` };
}

async function save({ headers, body }: Dispatcher.ResponseData, file: string, transfer: Transfer): Promise<void> {
  const total = Number(headers['content-length']);
  let bytes = 0;
  async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      transfer.onProgress({ bytes, fraction: total > 0 ? bytes / total : undefined });
      yield chunk;
    }
  }
  await pipeline(body, counted, fs.createWriteStream(file));
}

async function downloadOnce(first: URL, file: string, transfer: Transfer): Promise<void> {
  for (let url = first, redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const dispatcher = agentFor(url);
    try {
      const response = await request(url.origin + url.pathname + url.search, {
        dispatcher,
        headers: headersFor(url, first),
        signal: transfer.signal,
        headersTimeout: SILENCE_MILLISECONDS,
        bodyTimeout: SILENCE_MILLISECONDS,
      });
      const { statusCode: status, headers, body } = response;
      if (status === 200) {
        await save(response, file, transfer);
        return;
      }
      await body.dump();
      if (status < 300 || status >= 400 || typeof headers.location !== 'string') {
        const Failure = status >= 500 || status === 408 || status === 429 ? PassingFailure : Error;
        throw new Failure(`the server answered ${status} ${STATUS_CODES[status] ?? ''}`.trim());
      }
      const next = new URL(headers.location, url);
      if (next.protocol !== 'https:' && next.protocol !== url.protocol)
        throw new Error(`the server redirects from ${url.protocol}// to ${next.protocol}//, which is not followed`);
      url = next;
    } catch (error) {
      const code = errorCode(error) ?? '';
      throw PASSING.test(code) ? new PassingFailure(messageOf(error) || code) : error;
    } finally {
      await dispatcher.destroy();
    }
  }
  throw new Error(`the server redirects more than ${MOST_REDIRECTS} times`);
}

export function download(url: string, file: string, transfer: Transfer): Promise<void> {
  return withRetries(() => downloadOnce(new URL(url), file, transfer), transfer);
}
