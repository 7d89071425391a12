/**
 * Copies results between the local store and a shared cache. Nothing that comes down is used before it is verified, and
 * whatever goes wrong costs one warning.
 */
import { createHash } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import fs from 'node:fs';
import { limitFunction } from 'p-limit';
import { digestIn, digestLargeFile, digestOf } from '../digest.ts';
import { errorCode, statIfPresent } from '../files.ts';
import { entryText, parseEntry, type Entry, type Store } from '../store.ts';
import { decodeActionResult, encodeActionResult, type OutputFile } from './action-result.ts';
import { Patience, type Progress } from './patience.ts';
import type { Place } from './place.ts';

const LARGEST_RESULT_BYTES = 32 * 1024 * 1024;

export interface SharedCacheOptions {
  readonly isReadOnly: boolean;
  readonly patienceMilliseconds: number;
  readonly signal?: AbortSignal;
  /** Called at most once. It gets the rest of a sentence about the cache. */
  readonly onProblem: (problem: string) => void;
}

/** What the cache holds is wrong, though the cache itself works. */
class Damage extends Error {}

function returnIfDamage(error: unknown): Damage {
  if (error instanceof Damage) return error;
  throw error;
}

async function* counted(chunks: AsyncIterable<Uint8Array>, most: number, onProgress: Progress) {
  let bytes = 0;
  for await (const chunk of chunks) {
    if ((bytes += chunk.length) > most) throw new Damage();
    onProgress(chunk.length);
    yield chunk;
  }
}

async function* nothing(): AsyncGenerator<Uint8Array> {
  // An empty file needs no transfer.
}

async function save(chunks: AsyncIterable<Uint8Array>, file: string, digest: string): Promise<void> {
  const hash = createHash('sha256');
  async function* hashed() {
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
  }
  await fs.promises.writeFile(file, hashed());
  if (hash.digest('hex') !== digest) throw new Damage();
}

const causeOf = (error: unknown) => (error instanceof Error && error.message) || (errorCode(error) ?? String(error));

export class SharedCache {
  private readonly place: Place;
  private readonly options: SharedCacheOptions;
  private readonly patience: Patience;
  private readonly inLane: <Result>(work: () => Promise<Result>) => Promise<Result>;
  private readonly reading = new AbortController();
  private readonly writing = new AbortController();
  private readonly uploads = new Set<Promise<void>>();
  /** By digest: transfers of files that several results may have. */
  private readonly downloadedFiles = new Map<string, Promise<boolean>>();
  private readonly uploadedFiles = new Map<string, Promise<void>>();
  /** These are uploaded even though the cache seems to have them, which mends it. */
  private readonly damaged = new Set<string>();
  private hasWarned = false;

  constructor(place: Place, options: SharedCacheOptions) {
    [this.place, this.options] = [place, options];
    this.patience = new Patience(options.patienceMilliseconds);
    this.inLane = limitFunction((work: () => Promise<unknown>) => work(), {
      concurrency: place.lanes,
    }) as typeof this.inLane;
    setMaxListeners(place.lanes + 1, this.reading.signal, this.writing.signal);
    if (options.isReadOnly) this.writing.abort();
    options.signal?.addEventListener('abort', this.stop);
  }

  /** The entry of a key, with its files put into `store` if one is given. `accept` may tidy or refuse the entry. */
  async fetch<Accepted extends Entry>(
    key: string,
    accept: (entry: Entry) => Accepted | undefined,
    store?: Store,
  ): Promise<Accepted | undefined> {
    try {
      const bytes = await this.transfer(this.reading, (signal, onProgress) => this.readResult(key, signal, onProgress));
      if (!bytes) return undefined;
      const { files = [], text } = decodeActionResult(bytes) ?? {};
      const parsed = parseEntry(text, key);
      const entry = parsed && accept({ ...parsed, inline: {} });
      if (!entry) throw new Damage();
      if (!store) return entry;
      const sizes = new Map(files.map(({ digest, size }) => [digest, size]));
      const digests = [...new Set(Object.values(entry.result.files).map(digestIn))];
      // Every damaged file must be known before the node's result is offered, or some would not be mended.
      const found = await Promise.all(
        digests.map((digest) => this.download(digest, sizes.get(digest), store).catch(returnIfDamage)),
      );
      if (found.some((each) => each instanceof Damage)) throw new Damage();
      if (!found.every(Boolean)) return undefined;
      await store.putEntry(entry);
      return entry;
    } catch (error) {
      if (error instanceof Damage) this.warn('holds a damaged result, so that node runs here');
      else if (!this.reading.signal.aborted) {
        this.warn(`is left out of this build: ${causeOf(error)}`);
        this.stop();
      }
      return undefined;
    }
  }

  /** Starts to upload what the store has for a key. */
  offer(key: string, store: Store): void {
    const entry = this.writing.signal.aborted ? undefined : store.lookup(key);
    if (!entry) return;
    const upload = this.upload(entry, store)
      .catch((error: unknown) => {
        if (!this.writing.signal.aborted) this.warn(`gets no more results from this build: ${causeOf(error)}`);
        this.writing.abort();
      })
      .finally(() => this.uploads.delete(upload));
    this.uploads.add(upload);
  }

  /** Waits for the uploads. */
  async close(): Promise<void> {
    while (this.uploads.size > 0) await Promise.all(this.uploads);
    this.options.signal?.removeEventListener('abort', this.stop);
    this.stop();
    await this.place.close();
  }

  private readonly stop = (): void => {
    this.reading.abort();
    this.writing.abort();
  };

  private warn(problem: string): void {
    if (!this.hasWarned) this.options.onProblem(problem);
    this.hasWarned = true;
  }

  private transfer<Result>(
    { signal }: AbortController,
    work: (signal: AbortSignal, onProgress: Progress) => Promise<Result>,
  ): Promise<Result> {
    return this.inLane(() => this.patience.run(signal, work));
  }

  private async readResult(key: string, signal: AbortSignal, onProgress: Progress): Promise<Buffer | undefined> {
    const chunks = await this.place.read('ac', key, signal);
    if (!chunks) return undefined;
    const all: Uint8Array[] = [];
    for await (const chunk of counted(chunks, LARGEST_RESULT_BYTES, onProgress)) all.push(chunk);
    return Buffer.concat(all);
  }

  /** False when the cache no longer has the file. */
  private async download(digest: string, size: number | undefined, store: Store): Promise<boolean> {
    if (size === undefined) throw new Damage();
    await this.downloadedFiles.get(digest);
    if (statIfPresent(store.blobPath(digest))?.size === size) return true;
    const done = this.transfer(this.reading, async (signal, onProgress) => {
      const chunks = size === 0 ? nothing() : await this.place.read('cas', digest, signal);
      if (chunks) await store.putBlob(digest, size, (file) => save(counted(chunks, size, onProgress), file, digest));
      return chunks !== undefined;
    });
    this.downloadedFiles.set(
      digest,
      done.catch(() => false),
    );
    return done.catch((error: unknown) => {
      if (error instanceof Damage) this.damaged.add(digest);
      throw error;
    });
  }

  /** The result goes last, so that it never names a file that isn't there yet. */
  private async upload(entry: Entry, store: Store): Promise<void> {
    const files = await Promise.all(
      Object.entries(entry.result.files).map(async ([path, id]): Promise<OutputFile> => {
        const digest = digestIn(id);
        const small = entry.inline[digest];
        const source = small === undefined ? store.blobPath(digest) : Buffer.from(small, 'base64');
        const size = typeof source === 'string' ? fs.statSync(source).size : source.length;
        if (!this.uploadedFiles.has(digest)) this.uploadedFiles.set(digest, this.uploadFile(digest, source, size));
        await this.uploadedFiles.get(digest);
        return { path, digest, size, isExecutable: id !== digest };
      }),
    );
    const message = encodeActionResult({ files, text: entryText({ ...entry, inline: {} }) });
    await this.transfer(this.writing, (signal) => this.place.write('ac', entry.key, message, message.length, signal));
  }

  private async uploadFile(digest: string, source: string | Buffer, size: number): Promise<void> {
    const isThere = (signal: AbortSignal) => this.place.has('cas', digest, size, signal);
    if (size === 0 || (!this.damaged.has(digest) && (await this.transfer(this.writing, isThere)))) return;
    const real = typeof source === 'string' ? await this.inLane(() => digestLargeFile(source)) : digestOf(source);
    if (real !== digest) throw new Error('the local cache is damaged; run sc cache verify');
    await this.transfer(this.writing, (signal, onProgress) => {
      const content = typeof source === 'string' ? counted(fs.createReadStream(source), size, onProgress) : source;
      return this.place.write('cas', digest, content, size, signal);
    });
  }
}
