/** Finds the lines of offsets in one text. It is searched for line ends only once, and only when first asked. */
export class Lines {
  readonly #text: string;
  #starts?: number[];

  constructor(text: string) {
    this.#text = text;
  }

  /** Counted from 1. */
  numberAt(offset: number): number {
    const starts = (this.#starts ??= [0, ...Array.from(this.#text.matchAll(/\n/g), ({ index }) => index + 1)]);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  /** `text` is the whole line. */
  placeAt(offset: number): { line: number; column: number; text: string } {
    const line = this.numberAt(offset);
    const [start = 0, next = this.#text.length + 1] = this.#starts?.slice(line - 1, line + 1) ?? [];
    return { line, column: offset - start + 1, text: this.#text.slice(start, next - 1) };
  }
}
