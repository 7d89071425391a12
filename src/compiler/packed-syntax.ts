/** The standard library's modules also come parsed, as JSON. Parsing them would be a third of a compilation. */
import fs from 'node:fs';
import type { SourceFile } from './source.ts';
import { stdlibFolder } from './stdlib.ts';
import type { Syntax } from './syntax.ts';

export function packedFileOf(module: string): string {
  return `${stdlibFolder}-parsed${module.slice(stdlibFolder.length)}.json`;
}

type Packed = readonly [kind: Syntax['kind'], offset: number, size: number, depth: number, content: unknown];
type PackedEntry = readonly [name: string, keyOffset: number, value: Packed];

interface PackedFile {
  /** It counts only for this very text, so a module that was edited in place is parsed. */
  readonly text: string;
  readonly syntax: Packed;
}

function contentOf(syntax: Syntax): unknown {
  if (syntax.kind === 'scalar') return [syntax.text, syntax.quoted];
  if (syntax.kind === 'list') return syntax.items.map(pack);
  return Array.from(syntax.entries, ([name, { key, value }]): PackedEntry => [name, key.offset, pack(value)]);
}

function pack(syntax: Syntax): Packed {
  return [syntax.kind, syntax.offset, syntax.size, syntax.depth, contentOf(syntax)];
}

function unpack([kind, offset, size, depth, content]: Packed, file: SourceFile): Syntax {
  if (kind === 'scalar') {
    const [text, quoted] = content as [string, boolean];
    return { kind, text, quoted, file, offset, size, depth };
  }
  if (kind === 'list')
    return { kind, items: (content as Packed[]).map((item) => unpack(item, file)), file, offset, size, depth };
  const entries = (content as PackedEntry[]).map(
    ([name, at, value]) => [name, { key: { file, offset: at }, value: unpack(value, file) }] as const,
  );
  return { kind, entries: new Map(entries), file, offset, size, depth };
}

export function packedText(syntax: Syntax): string {
  return JSON.stringify({ text: syntax.file.text, syntax: pack(syntax) } satisfies PackedFile);
}

export function packedSyntaxOf(file: SourceFile): Syntax | undefined {
  try {
    const { text, syntax } = JSON.parse(fs.readFileSync(packedFileOf(file.name), 'utf8')) as PackedFile;
    return text === file.text ? unpack(syntax, file) : undefined;
  } catch {
    return undefined;
  }
}
