/** A copy of the client's files, in a folder that stands for the top of its file system. A job reads sources nowhere else. */
import fs from 'node:fs';
import path from 'node:path';
import { copyVerified, digestIn } from '../../cache/digest.ts';
import { removeTree } from '../../cache/files.ts';
import { stdlibFolder } from '../../compiler/stdlib.ts';
import { isWithin } from '../../packages/tree-writer.ts';
import type { Snapshot } from '../../remote/protocol.ts';

export class Mirror {
  readonly top: string;
  private readonly clientStdlib: string;
  /** The server's own folders that hold sources. */
  private readonly served: readonly string[];

  constructor(top: string, { clientStdlib = stdlibFolder, shelf }: { clientStdlib?: string; shelf?: string }) {
    [this.top, this.clientStdlib] = [top, clientStdlib];
    this.served = [top, stdlibFolder, shelf ?? top];
  }

  readonly placeOf = (absolute: string): string => {
    if (this.served.some((folder) => isWithin(folder, absolute))) return absolute;
    if (isWithin(this.clientStdlib, absolute)) return stdlibFolder + absolute.slice(this.clientStdlib.length);
    return path.resolve(this.top + absolute);
  };

  /** With paths as the client knows them. */
  forClient(text: string): string {
    return text.replaceAll(`${this.top}/`, '/');
  }

  /** The snapshot's paths have been checked. Links come last, so that nothing is written through one. */
  async fill({ files, folders, links }: Snapshot, uploads: string): Promise<void> {
    removeTree(this.top);
    const parents = [...Object.keys(files), ...Object.keys(links)].map((each) => path.dirname(each));
    for (const folder of new Set([...folders, ...parents])) fs.mkdirSync(this.top + folder, { recursive: true });
    for (const [file, id] of Object.entries(files)) {
      const upload = `${uploads}/${digestIn(id)}`;
      if (await copyVerified(upload, this.top + file, id)) continue;
      await fs.promises.rm(upload, { force: true }).catch(() => undefined);
      throw new Error(`the upload of ${file} was lost or damaged; build again`);
    }
    for (const [link, target] of Object.entries(links)) fs.symlinkSync(this.top + target, this.top + link);
  }
}
