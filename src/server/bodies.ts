/** Request bodies go to disk as they come, so that memory doesn't grow with their size or their number. */
import { createHash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { parseIfPossible, removeTree } from '../cache/files.ts';
import { isData } from '../formats/json.ts';
import { withPrefix } from '../formats/quantities.ts';
import { Refused } from './settings.ts';

export const MOST_JSON_BYTES = 32_000_000;
const MOST_AT_ONCE = 512;

export type Fields = Readonly<Record<string, unknown>>;

export function tooLarge(what: string, most: number): Refused {
  return new Refused(413, `${what} may have at most ${withPrefix(most, 'B')}`);
}

export function checkStatedSize({ headers }: IncomingMessage, what: string, most: number): void {
  if (Number(headers['content-length']) > most) throw tooLarge(what, most);
}

export async function saveStream(stream: Readable, file: string, what: string, most: number) {
  const hash = createHash('sha256');
  let size = 0;
  async function* counted() {
    // The stream stays open, so that a refusal can still be sent.
    for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > most) throw tooLarge(what, most);
      hash.update(chunk);
      yield chunk;
    }
  }
  await pipeline(counted, fs.createWriteStream(file));
  return { size, digest: hash.digest('hex') };
}

export function readFields(file: string): Fields {
  const fields = parseIfPossible(fs.readFileSync(file, 'utf8'));
  if (!isData(fields)) throw new Refused(400, 'the request must be a JSON object');
  return fields;
}

export class Bodies {
  private readonly folder: string;
  private open = 0;

  constructor(serverFolder: string) {
    this.folder = `${serverFolder}/incoming`;
    removeTree(this.folder);
    fs.mkdirSync(this.folder);
  }

  /** Lends a path, and afterwards removes what is left there. */
  async withScratch<Made>(use: (scratch: string) => Promise<Made>): Promise<Made> {
    if (this.open >= MOST_AT_ONCE) throw new Refused(503, 'too many uploads are under way; try again later');
    const scratch = `${this.folder}/${randomUUID()}`;
    this.open++;
    try {
      return await use(scratch);
    } finally {
      this.open--;
      await fs.promises.rm(scratch, { recursive: true, force: true });
    }
  }

  /** `use` doesn't wait, so only one request is in memory at a time. */
  json<Made>(request: IncomingMessage, most: number, use: (fields: Fields) => Made): Promise<Made> {
    checkStatedSize(request, 'this request', most);
    return this.withScratch(async (file) => {
      await saveStream(request, file, 'this request', most);
      return use(readFields(file));
    });
  }
}
