/** Reads a log of any size in pieces, also while it grows or is begun anew. */
import fs from 'node:fs';

const CHUNK_BYTES = 256 * 1024;
const NEWLINE = 0x0a;

export class LogReader {
  private readonly file: string;
  private readonly chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  /** Held open, so that a new log can't be given the same inode. */
  private descriptor: number | undefined;
  private position = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** True when the log is another than at the last call. Reading then starts from its top. */
  reopen(): boolean {
    const now = fs.statSync(this.file, { throwIfNoEntry: false });
    if (!now?.isFile()) return false;
    if (this.descriptor !== undefined && fs.fstatSync(this.descriptor).ino === now.ino && now.size >= this.position)
      return false;
    let opened;
    try {
      opened = fs.openSync(this.file, 'r');
    } catch (error) {
      // A build removed it just now.
      if (!fs.existsSync(this.file)) return false;
      throw error;
    }
    if (this.descriptor !== undefined) fs.closeSync(this.descriptor);
    [this.descriptor, this.position] = [opened, 0];
    return true;
  }

  skipToLast(lines: number): void {
    if (this.descriptor === undefined) return;
    this.position = fs.fstatSync(this.descriptor).size;
    // The last byte belongs to the last line, whether or not it is a newline.
    for (let end = this.position - 1, left = lines; left > 0;) {
      const start = Math.max(0, end - CHUNK_BYTES);
      for (let at = fs.readSync(this.descriptor, this.chunk, 0, Math.max(0, end - start), start) - 1; at >= 0; at--) {
        if (this.chunk[at] !== NEWLINE || --left > 0) continue;
        this.position = start + at + 1;
        return;
      }
      this.position = end = start;
      if (start === 0) return;
    }
  }

  /** Up to the log's present end. A piece holds only until the next is asked for. */
  *pieces(): Generator<Buffer> {
    while (this.descriptor !== undefined) {
      const count = fs.readSync(this.descriptor, this.chunk, 0, CHUNK_BYTES, this.position);
      if (count === 0) return;
      this.position += count;
      yield this.chunk.subarray(0, count);
    }
  }
}
