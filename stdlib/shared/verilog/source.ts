/** A piece of Verilog, what it refers to, and the edits that point those references at staged files. */
import { isUtf8 } from 'node:buffer';
import { Lines } from '../../../src/formats/lines.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { scanVerilog, type VerilogFacts } from '../../../src/formats/verilog.ts';
import { octalEscape, quoteString } from '../../../src/formats/verilog-literals.ts';
import { endOf, verilogTokens, type Snippet } from '../../../src/formats/verilog-tokens.ts';

export interface Surroundings {
  /** A project path or a keypath, for messages. */
  readonly label: string;
  readonly folder: string;
  /** The node path of the folder that the tool reads it from. */
  readonly stagedFolder: string;
  readonly includeFolders: readonly string[];
}

export class Source {
  readonly surroundings: Surroundings;
  readonly facts: VerilogFacts;
  /** As it was written. */
  readonly text: string;
  readonly #lines: Lines;
  readonly #edits = new Map<number, { readonly end: number; readonly text: string }>();

  constructor(text: string, surroundings: Surroundings) {
    this.surroundings = surroundings;
    this.facts = scanVerilog(text);
    this.text = text;
    this.#lines = new Lines(text);
  }

  /** As `file:line`. */
  locate(snippet: Snippet): string {
    return `${this.surroundings.label}:${this.#lines.numberAt(snippet.start)}`;
  }

  /** Puts a node path, as a string literal, in place of a snippet. */
  redirect(snippet: Snippet, nodePath: string): void {
    const text = quoteString(nodePath);
    const earlier = this.#edits.get(snippet.start);
    if (earlier && earlier.text !== text) {
      throw new Error(
        `${this.locate(snippet)}: ${snippet.text} stands for two different files; give each its own name`,
      );
    }
    this.#edits.set(snippet.start, { end: endOf(snippet), text });
  }

  render(): string {
    let result = '';
    let copiedTo = 0;
    for (const [start, { end, text }] of [...this.#edits].sort(([one], [other]) => one - other)) {
      if (start < copiedTo) continue;
      const escapedLineEnds = this.text.slice(start, end).match(/\\?\n/g) ?? [];
      result += this.text.slice(copiedTo, start) + text + escapedLineEnds.join('');
      copiedTo = end;
    }
    return result + this.text.slice(copiedTo);
  }
}

/** One character is one byte in a Windows-1252 string literal, and must stay so when the file is staged as UTF-8. */
function withSingleByteStrings(text: string): string {
  const highBytes = Array.from({ length: 0x80 }, (_, offset) => 0x80 + offset);
  const escapes = new Map(highBytes.map((byte) => [decodeText(Uint8Array.of(byte)), octalEscape(byte)]));
  let result = '';
  let copiedTo = 0;
  for (const token of verilogTokens(text)) {
    if (token.kind !== 'string') continue;
    const escaped = token.text.replace(/\\?([^])/g, (whole, character: string) => escapes.get(character) ?? whole);
    result += text.slice(copiedTo, token.start) + escaped;
    copiedTo = endOf(token);
  }
  return result + text.slice(copiedTo);
}

/** What to stage for a file that was saved as `bytes` and should now read `text`. Undefined when the bytes will do. */
export function stagedContent(bytes: Uint8Array, text: string): string | undefined {
  const isWindows1252 = !isUtf8(bytes) && !bytes.includes(0);
  const content = isWindows1252 ? withSingleByteStrings(text) : text;
  return Buffer.from(content).equals(bytes) ? undefined : content;
}
