/** A shared cache in a folder, such as one on NFS. */
import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '../files.ts';
import type { Content, Part, Place } from './place.ts';

function undefinedIfAbsent(error: unknown): undefined {
  if (errorCode(error) !== 'ENOENT') throw error;
  return undefined;
}

export class FolderPlace implements Place {
  /** Node has four threads for files. A mount that hangs must not take them all. */
  readonly lanes = 3;
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  async read(part: Part, name: string, signal: AbortSignal): Promise<AsyncIterable<Uint8Array> | undefined> {
    const stats = await fs.promises.stat(this.pathOf(part, name)).catch(undefinedIfAbsent);
    return stats?.isFile() ? fs.createReadStream(this.pathOf(part, name), { signal }) : undefined;
  }

  async has(part: Part, name: string, size: number): Promise<boolean> {
    return (await fs.promises.stat(this.pathOf(part, name)).catch(undefinedIfAbsent))?.size === size;
  }

  async write(part: Part, name: string, content: Content, _size: number, signal: AbortSignal): Promise<void> {
    const target = this.pathOf(part, name);
    const temporary = `${path.dirname(target)}/tmp-${process.pid}-${Math.random().toString(36).slice(2)}`;
    await this.makeFolders(part, path.basename(path.dirname(target)));
    try {
      await fs.promises.writeFile(temporary, content, { signal });
      await fs.promises.rename(temporary, target);
    } catch (error) {
      await fs.promises.rm(temporary, { force: true });
      throw error;
    }
  }

  close(): Promise<void> {
    return Promise.resolve();
  }

  /** They get the permissions of the cache's own folder, or the first user's umask would lock the team out. */
  private async makeFolders(...names: readonly string[]): Promise<void> {
    await fs.promises.mkdir(this.folder, { recursive: true });
    const { mode } = await fs.promises.stat(this.folder);
    for (let depth = 1; depth <= names.length; depth++) {
      const folder = path.join(this.folder, ...names.slice(0, depth));
      if (await fs.promises.mkdir(folder, { recursive: true })) await fs.promises.chmod(folder, mode & 0o2777);
    }
  }

  private pathOf(part: Part, name: string): string {
    return `${this.folder}/${part}/${name.slice(0, 2)}/${name}`;
  }
}
