/** Each user's uploads, by digest. They are kept apart, so that knowing a digest tells nothing of another's files. */
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { namesIn, statIfPresent } from '../cache/files.ts';
import { withPrefix } from '../formats/quantities.ts';
import { checkStatedSize, saveStream, type Bodies } from './bodies.ts';
import { Refused, type ServerSettings } from './settings.ts';

/** What a file takes on a disk however small it is. */
const LEAST_BYTES = 4096;

export function isDigest(value: unknown): value is string {
  return typeof value === 'string' && /^[\da-f]{64}$/.test(value);
}

export function uploadsOf(serverFolder: string, owner: string): string {
  return `${serverFolder}/users/${owner}/files`;
}

export class Uploads {
  private readonly settings: ServerSettings;
  private readonly bodies: Bodies;
  /** By owner. */
  private readonly used = new Map<string, number>();

  constructor(settings: ServerSettings, bodies: Bodies) {
    [this.settings, this.bodies] = [settings, bodies];
  }

  /** Undefined when it is missing. Asking counts as a use, which keeps it longer. */
  sizeOf(owner: string, digest: string): number | undefined {
    const file = `${uploadsOf(this.settings.folder, owner)}/${digest}`;
    const size = statIfPresent(file)?.size;
    if (size !== undefined) fs.utimesSync(file, new Date(), new Date());
    return size;
  }

  async add(owner: string, digest: string, request: IncomingMessage): Promise<void> {
    const { upload } = this.settings.limits;
    checkStatedSize(request, 'a file', upload);
    this.checkRoom(owner, Number(request.headers['content-length'] ?? 0));
    await this.bodies.withScratch(async (scratch) => {
      const saved = await saveStream(request, scratch, 'a file', upload);
      if (saved.digest !== digest) throw new Refused(400, 'a file does not have its digest; was it saved meanwhile?');
      if (this.sizeOf(owner, digest) !== undefined) return;
      this.used.set(owner, this.checkRoom(owner, saved.size));
      fs.mkdirSync(uploadsOf(this.settings.folder, owner), { recursive: true });
      fs.renameSync(scratch, `${uploadsOf(this.settings.folder, owner)}/${digest}`);
    });
  }

  /** An owner with an unfinished job keeps all, since that job may yet need any. */
  expire(before: number, isBusy: (owner: string) => boolean): void {
    for (const owner of namesIn(`${this.settings.folder}/users`).filter((each) => !isBusy(each))) {
      for (const { file, mtimeMs } of this.filesOf(owner)) if (mtimeMs < before) fs.unlinkSync(file);
      this.used.delete(owner);
    }
  }

  private filesOf(owner: string): { file: string; size: number; mtimeMs: number }[] {
    const folder = uploadsOf(this.settings.folder, owner);
    return namesIn(folder).map((name) => {
      const { size, mtimeMs } = fs.statSync(`${folder}/${name}`);
      return { file: `${folder}/${name}`, size: Math.max(size, LEAST_BYTES), mtimeMs };
    });
  }

  /** Gives what the owner would use with the file. */
  private checkRoom(owner: string, size: number): number {
    const { stored } = this.settings.limits;
    const used = this.used.get(owner) ?? this.filesOf(owner).reduce((sum, each) => sum + each.size, 0);
    this.used.set(owner, used);
    const wanted = used + Math.max(size, LEAST_BYTES);
    if (wanted > stored) throw new Refused(413, `your uploads may have at most ${withPrefix(stored, 'B')} in all`);
    return wanted;
  }
}
