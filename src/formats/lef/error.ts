/** A mistake in a LEF file. Its message reads `file:line:column: reason`. */
export class LefError extends Error {
  override readonly name = 'LefError';
  readonly reason: string;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** The line itself. */
  readonly text: string;

  constructor(reason: string, place: Pick<LefError, 'file' | 'line' | 'column' | 'text'>) {
    super(`${place.file}:${place.line}:${place.column}: ${reason}`);
    this.reason = reason;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
    this.text = place.text;
  }
}
