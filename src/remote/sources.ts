/** Gathers the files that a job reads on this machine, with the links that lead to them. */
import fs from 'node:fs';
import path from 'node:path';
import type { FileId } from '../cache/digest.ts';
import type { FileIndex } from '../cache/file-index.ts';
import { ProjectError } from '../compiler/errors.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { VARIABLE, type Observations } from '../executor/observer.ts';
import { isWithin, targetOf } from '../packages/tree-writer.ts';
import type { Snapshot } from './protocol.ts';

export class Sources {
  /** Grows with every change. */
  revision = 0;
  private readonly files = new Map<string, FileId>();
  private readonly folders = new Set<string>();
  private readonly links = new Map<string, string>();
  private readonly realPaths = new Map([['/', '/']]);
  private readonly index: FileIndex;
  private readonly root: string;
  private fence: readonly string[] | undefined;

  constructor(root: string, index: FileIndex) {
    [this.root, this.index] = [root, index];
    this.add(root);
  }

  note(observations: Observations): void {
    for (let at = 0; at < observations.length; at += 2) {
      const question = observations[at] ?? '';
      if (!question.startsWith(VARIABLE)) this.add(question.slice(1));
    }
  }

  add(absolute: string): void {
    if (isWithin(stdlibFolder, absolute) && !isWithin(this.root, absolute)) return;
    const kind = this.index.kindOf(absolute);
    if (kind === undefined) {
      if (this.files.delete(this.realPaths.get(absolute) ?? '')) this.revision++;
      return;
    }
    const [real, id] = [this.follow(absolute), this.index.idOf(absolute)];
    if (id === undefined ? this.folders.has(real) : this.files.get(real) === id) return;
    if (id !== undefined && this.fence?.some((folder) => isWithin(folder, absolute)) === false) {
      throw new ProjectError(
        `a file that the server made refers to ${absolute}, which lies in no folder that the project names, so it is not sent; to send it, list it under the step's sources`,
      );
    }
    if (id === undefined) this.folders.add(real);
    else this.files.set(real, id);
    this.revision++;
  }

  /**
   * From now on nodes are planned from what the server made, which could name any file of the user's. So only those
   * are added that lie in these folders, or beside a file that the project itself led to.
   */
  fenceIn(folders: readonly string[]): void {
    const known = [...this.realPaths].filter(([, real]) => this.files.has(real)).map(([file]) => path.dirname(file));
    this.fence = [...new Set([this.root, ...folders, ...known])];
  }

  snapshot(): Snapshot {
    const { files, folders, links } = this;
    return { files: Object.fromEntries(files), folders: [...folders], links: Object.fromEntries(links) };
  }

  private follow(absolute: string): string {
    let real = this.realPaths.get(absolute);
    if (real === undefined) {
      const place = path.join(this.follow(path.dirname(absolute)), path.basename(absolute));
      real = (fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() ? targetOf(place) : undefined) ?? place;
      if (real !== place) {
        this.links.set(place, real);
        this.revision++;
      }
      this.realPaths.set(absolute, real);
    }
    return real;
  }
}
