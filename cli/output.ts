/** Writes to standard output and standard error. Node's own streams take longer to load than a build with nothing to do. */
import fs from 'node:fs';
import type kleur from 'kleur';

export type Paint = Record<'red' | 'green' | 'yellow' | 'cyan' | 'bold' | 'dim', (text: string) => string>;

const asIs = (text: string) => text;
const PLAIN: Paint = { red: asIs, green: asIs, yellow: asIs, cyan: asIs, bold: asIs, dim: asIs };

/** node:tty is slow to load, so it is asked only about what may be a terminal. */
function isTerminal(descriptor: number): boolean {
  const stats = fs.fstatSync(descriptor);
  if (!stats.isCharacterDevice() || stats.rdev === fs.statSync('/dev/null', { throwIfNoEntry: false })?.rdev)
    return false;
  return process.getBuiltinModule('node:tty').isatty(descriptor);
}

export class Output {
  readonly isTerminal: boolean;
  readonly paint: Paint;
  /** The reader has gone. */
  isClosed = false;
  private readonly descriptor: 1 | 2;

  constructor(descriptor: 1 | 2) {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    this.descriptor = descriptor;
    this.isTerminal = TERM !== 'dumb' && isTerminal(descriptor);
    const wantsColour = !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== '0' : this.isTerminal);
    this.paint = wantsColour ? loadColours() : PLAIN;
  }

  get columns(): number {
    return (this.isTerminal && (this.descriptor === 1 ? process.stdout : process.stderr).columns) || 80;
  }

  write(content: string | Uint8Array): void {
    const bytes = typeof content === 'string' ? Buffer.from(content) : content;
    for (let done = 0; done < bytes.length && !this.isClosed;) {
      try {
        done += fs.writeSync(this.descriptor, bytes, done);
      } catch (error) {
        // A reader that has gone, as with `| head`, is no reason to stop a build.
        if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') this.isClosed = true;
        else Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  }

  print(...lines: readonly string[]): void {
    if (lines.length > 0) this.write(`${lines.join('\n')}\n`);
  }
}

function loadColours(): Paint {
  const colours = process.getBuiltinModule('node:module').createRequire(import.meta.filename)('kleur') as typeof kleur;
  colours.enabled = true;
  return colours;
}

export const stdout = new Output(1);
export const stderr = new Output(2);
