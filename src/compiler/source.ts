/** Where a value was written, and what is wrong there. */
import { Lines } from '../formats/lines.ts';

export class SourceFile {
  private lines?: Lines;
  /** The absolute path, or the option's name for text from the command line. */
  readonly name: string;
  readonly text: string;
  /** What its paths are relative to. */
  readonly folder: string;
  readonly kind: 'project' | 'stdlib' | 'argument';
  /** Whether it moves along with the project, so that its paths are best kept relative. */
  readonly movable: boolean;

  constructor(file: Pick<SourceFile, 'name' | 'text' | 'folder' | 'kind' | 'movable'>) {
    this.name = file.name;
    this.text = file.text;
    this.folder = file.folder;
    this.kind = file.kind;
    this.movable = file.movable;
  }

  locate(offset: number): Location {
    return { file: this.name, ...(this.lines ??= new Lines(this.text)).placeAt(offset) };
  }
}

export interface Origin {
  readonly file: SourceFile;
  readonly offset: number;
}

export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line itself. */
  readonly text: string;
}

export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location?: Location;
}

const MOST_WITH_HINTS = 200;

/** Gathers every problem, so that all are reported at once. One that several jobs share is kept once. */
export class Problems {
  private readonly found = new Map<string, Diagnostic>();
  errorCount = 0;

  error(origin: Origin, message: string): void {
    this.errorCount++;
    this.add('error', origin, message);
  }

  warn(origin: Origin, message: string): void {
    this.add('warning', origin, message);
  }

  /** Seeking the nearest name is slow among thousands, and pointless for problems too many to be shown. */
  get wantsHints(): boolean {
    return this.found.size < MOST_WITH_HINTS;
  }

  /** File by file, in the order of the lines. */
  sorted(): Diagnostic[] {
    const all = [...this.found.values()];
    const files = [...new Set(all.map(({ location }) => location?.file))];
    return all.sort(
      ({ location: a }, { location: b }) =>
        files.indexOf(a?.file) - files.indexOf(b?.file) ||
        (a?.line ?? 0) - (b?.line ?? 0) ||
        (a?.column ?? 0) - (b?.column ?? 0),
    );
  }

  private add(severity: Diagnostic['severity'], { file, offset }: Origin, message: string): void {
    const key = `${file.name}:${offset}:${message}`;
    if (!this.found.has(key)) this.found.set(key, { severity, message, location: file.locate(offset) });
  }
}
