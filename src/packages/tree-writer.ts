/** Writes a package's files so that nothing lands outside its folder, and no link in it leads outside. */
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';

/** Read-only, since an edit in the cache would reach every project that pins the package. */
export function cachedMode(mode: number): number {
  return mode & 0o100 ? 0o555 : 0o444;
}

export function isWithin(folder: string, file: string): boolean {
  return file === folder || file.startsWith(`${folder}/`);
}

/** Undefined for a link that leads nowhere. */
export function targetOf(link: string): string | undefined {
  try {
    return fs.realpathSync.native(link);
  } catch {
    return undefined;
  }
}

/** Links are made last, so no file is ever written through one. */
export class TreeWriter {
  private readonly links = new Map<string, string>();
  private readonly root: string;

  constructor(root: string) {
    fs.mkdirSync(root, { recursive: true });
    this.root = fs.realpathSync.native(root);
  }

  folder(name: string): void {
    fs.mkdirSync(this.placeOf(name), { recursive: true });
  }

  async file(name: string, mode: number, content: AsyncIterable<Buffer>): Promise<void> {
    await pipeline(content, fs.createWriteStream(this.clear(name), { mode: cachedMode(mode), flags: 'wx' }));
  }

  hardLink(name: string, original: string): void {
    const from = this.placeOf(original);
    const target = this.links.get(from);
    if (target !== undefined) this.link(name, target);
    else if (from !== this.placeOf(name)) fs.copyFileSync(from, this.clear(name));
  }

  link(name: string, target: string): void {
    const place = this.clear(name);
    if (path.isAbsolute(target) || !isWithin(this.root, path.resolve(place, '..', target))) throw this.escape(place);
    this.links.set(place, target);
  }

  finish(): void {
    for (const [place, target] of this.links) {
      // Its own folders were made as real ones, so only a link that has entries under it can be in the way.
      if (fs.lstatSync(place, { throwIfNoEntry: false }))
        throw new Error(`the archive has files under the link "${path.relative(this.root, place)}"`);
      fs.symlinkSync(target, place);
    }
    const targets = Array.from(this.links.keys(), (place) => ({ place, target: targetOf(place) }));
    for (const { place, target } of targets) {
      if (target === undefined) fs.unlinkSync(place);
      else if (!isWithin(this.root, target)) throw this.escape(place);
    }
  }

  private escape(link: string): Error {
    return new Error(`the link "${path.relative(this.root, link)}" in the archive leads out of its folder`);
  }

  private placeOf(name: string): string {
    if (path.isAbsolute(name) || name.split('/').includes('..'))
      throw new Error(`the entry "${name}" in the archive leads out of its folder`);
    return path.resolve(this.root, name);
  }

  /** Of two entries with one name the later holds. */
  private clear(name: string): string {
    const place = this.placeOf(name);
    if (place === this.root) throw new Error('the archive has a file with no name');
    fs.mkdirSync(path.dirname(place), { recursive: true });
    fs.rmSync(place, { force: true });
    this.links.delete(place);
    return place;
  }
}
