/**
 * Results by key, and their files by digest. Everything is written whole or not at all and checked when read, so any
 * number of builds may share a store, and damage costs a rerun and never a wrong result. docs/formats.md has the layout.
 */
import fs from 'node:fs';
import path from 'node:path';
import { copyVerified, digestIn, digestOf, modeOf, type FileId } from './digest.ts';
import { errorCode, parseIfPossible, readIfPossible } from './files.ts';
import { glanceAt } from './glance.ts';

const FORMAT = 1;
/** Smaller files travel inside their entry, which saves a disk block and several system calls each. */
const INLINE_BYTES = 512;

export interface Stored {
  /** By path under the result's folder. */
  readonly files: Readonly<Record<string, FileId>>;
}

export interface Entry<Result extends Stored = Stored> {
  readonly version: number;
  readonly key: string;
  readonly result: Result;
  /** Base64, by digest. */
  readonly inline: Readonly<Record<string, string | undefined>>;
}

export function staysInside(name: string): boolean {
  return name.split('/').every((part) => part !== '' && part !== '.' && part !== '..');
}

/** The first line is the digest of the rest. */
export function entryText(entry: Entry): string {
  const body = JSON.stringify(entry);
  return `${digestOf(body)}\n${body}`;
}

/** Undefined when the text is damaged, or is not that key's. */
export function parseEntry(text: string | undefined, key: string): Entry | undefined {
  const body = text?.slice(65);
  if (body === undefined || text?.slice(0, 64) !== digestOf(body)) return undefined;
  const entry = parseIfPossible(body) as
    (Omit<Entry, 'result'> & { result?: Partial<Stored> | null }) | null | undefined;
  const files = entry?.version === FORMAT && entry.key === key ? entry.result?.files : undefined;
  const isSound = ([name, id]: [string, unknown]) =>
    staysInside(name) && typeof id === 'string' && /^[\da-f]{64}x?$/.test(id);
  return files && Object.entries(files).every(isSound) ? (entry as Entry) : undefined;
}

/** No room for the copy says nothing against the stored file. */
function falseUnlessOutOfRoom(error: unknown): false {
  if (['ENOSPC', 'EDQUOT', 'EFBIG'].includes(errorCode(error) ?? '')) throw error;
  return false;
}

export class Store {
  readonly folder: string;
  /** Since this object was made. */
  bytesAdded = 0;
  private readonly marker: string;
  private temporaryCount = 0;
  private readonly temporaryPrefix = `${process.pid}-${Math.random().toString(36).slice(2)}`;

  /** `marker` names an empty file that is put in the store's folder. */
  constructor(cacheFolder: string, marker: string) {
    this.folder = path.join(cacheFolder, `store-v${FORMAT}`);
    this.marker = marker;
  }

  entryPath(key: string): string {
    return `${this.folder}/ac/${key.slice(0, 2)}/${key}`;
  }

  blobPath(digest: string): string {
    return `${this.folder}/cas/${digest.slice(0, 2)}/${digest}`;
  }

  /** Undefined when it is missing or damaged. */
  lookup<Result extends Stored>(key: string): Entry<Result> | undefined {
    return parseEntry(readIfPossible(this.entryPath(key)), key) as Entry<Result> | undefined;
  }

  hasFiles({ result, inline }: Entry): boolean {
    return Object.values(result.files).every(
      (id) => inline[digestIn(id)] !== undefined || fs.existsSync(this.blobPath(digestIn(id))),
    );
  }

  /** False when a file is missing or damaged. The damaged one is dropped, so that the rerun stores it anew. */
  async restore({ key, result, inline }: Entry, folder: string): Promise<boolean> {
    for (const [name, id] of Object.entries(result.files)) {
      const target = `${folder}/${name}`;
      const digest = digestIn(id);
      const small = inline[digest];
      fs.mkdirSync(path.dirname(target), { recursive: true });
      if (small !== undefined) fs.writeFileSync(target, Buffer.from(small, 'base64'), { mode: modeOf(id) });
      else if (!(await copyVerified(this.blobPath(digest), target, id).catch(falseUnlessOutOfRoom))) {
        await fs.promises.rm(this.blobPath(digest), { force: true, recursive: true }).catch(() => undefined);
        return false;
      }
    }
    try {
      // Pruning goes by the time of last use.
      fs.utimesSync(this.entryPath(key), new Date(), new Date());
    } catch {
      // A read-only store still serves.
    }
    return true;
  }

  /** The entry goes in last, so it never names a file that isn't there yet. */
  async put(key: string, result: Stored, folder: string): Promise<void> {
    const inline: Record<string, string> = {};
    let inlineBytes = 0;
    for (const [name, id] of Object.entries(result.files)) {
      const source = `${folder}/${name}`;
      const digest = digestIn(id);
      const { size } = glanceAt(source) ?? fs.statSync(source);
      if (inlineBytes + size <= INLINE_BYTES) {
        const bytes = size === 0 ? Buffer.alloc(0) : fs.readFileSync(source);
        if (digestOf(bytes) !== digest) return;
        inline[digest] = bytes.toString('base64');
        inlineBytes += size;
      } else if (fs.statSync(this.blobPath(digest), { throwIfNoEntry: false })?.size !== size) {
        await this.putBlob(digest, size, (file) => fs.promises.copyFile(source, file, fs.constants.COPYFILE_FICLONE));
      }
    }
    await this.putEntry({ version: FORMAT, key, result, inline });
  }

  /** `write` makes the file at the path that it is given. */
  async putBlob(digest: string, size: number, write: (file: string) => Promise<void>): Promise<void> {
    await this.place(this.blobPath(digest), write);
    this.bytesAdded += size;
  }

  async putEntry(entry: Entry): Promise<void> {
    const text = entryText(entry);
    await this.place(this.entryPath(entry.key), (temporary) => fs.writeFileSync(temporary, text));
    this.bytesAdded += text.length;
  }

  private async place(target: string, write: (temporary: string) => unknown): Promise<void> {
    const temporary = `${path.dirname(target)}/tmp-${this.temporaryPrefix}-${this.temporaryCount++}`;
    try {
      if (!fs.existsSync(path.dirname(target))) {
        fs.mkdirSync(path.dirname(target), { recursive: true });
        if (!fs.existsSync(`${this.folder}/${this.marker}`)) fs.writeFileSync(`${this.folder}/${this.marker}`, '');
      }
      await write(temporary);
      fs.renameSync(temporary, target);
    } catch (error) {
      if (errorCode(error) !== 'ENOTDIR') fs.rmSync(temporary, { force: true });
      throw error;
    }
  }
}
