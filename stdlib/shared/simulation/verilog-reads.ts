/** Finds the files that Verilog opens with `$fopen`. `stageVerilog` has seen to those of `$readmemh`. */
import { posix } from 'node:path';
import { Lines } from '../../../src/formats/lines.ts';
import { isStringLiteral, quoteString, unquoteString } from '../../../src/formats/verilog-literals.ts';
import { endOf, verilogTokens, type Token } from '../../../src/formats/verilog-tokens.ts';
import type { DataFiles } from './data-files.ts';
import { withEdits, type Draft, type Edit } from './draft.ts';

/** `direct` is a literal in a call that reads, and `unread` one in a call that writes or opens nothing. */
type Role = 'direct' | 'unread' | 'unknown';

export interface Reads {
  readonly literals: readonly { readonly token: Token; readonly role: Role }[];
  /** The calls that read a file whose name is not a literal. */
  readonly computed: readonly string[];
}

export const READ_MEMORY = /^\$readmem[hb]$/;
const OPENS_NOTHING_TO_READ = /^\$(dumpfile|writemem[hb]|system|display|write|info|warning|error|fatal)$/;

/** By the place of each call's name: the places of the comma or bracket after each of its arguments. */
export function argumentEnds(tokens: readonly Token[]): ReadonlyMap<number, readonly number[]> {
  const calls = new Map<number, number[]>();
  const open: number[][] = [];
  for (const [at, { text }] of tokens.entries()) {
    if (/^'?[({[]$/.test(text)) {
      const ends: number[] = [];
      calls.set(at - 1, ends);
      open.push(ends);
    } else if (/^[)}\]]$/.test(text)) open.pop()?.push(at);
    else if (text === ',') open.at(-1)?.push(at);
    // Both branches of an `ifdef are read, so brackets need not balance.
    else if (text === ';') open.length = 0;
  }
  return calls;
}

/** Without a mode, `$fopen` writes. */
export function opensToRead(tokens: readonly Token[], [name = 0, mode]: readonly number[] = []): boolean {
  return mode !== undefined && !/^"[wa]/.test(tokens[name + 1]?.text ?? '');
}

export function readsIn(text: string): Reads {
  const tokens = [...verilogTokens(text)].filter(({ kind }) => kind !== 'newline');
  const calls = argumentEnds(tokens);
  const roles = new Map<Token | undefined, Role>();
  const computed: string[] = [];
  for (const [at, { text: word }] of tokens.entries()) {
    if (word === '`include') roles.set(tokens[at + 1], 'unread');
    if (word !== '$fopen' && !READ_MEMORY.test(word) && !OPENS_NOTHING_TO_READ.test(word)) continue;
    const isRead = word === '$fopen' ? opensToRead(tokens, calls.get(at)) : READ_MEMORY.test(word);
    if (tokens[at + 2]?.kind === 'string') roles.set(tokens[at + 2], isRead ? 'direct' : 'unread');
    else if (isRead) computed.push(word);
  }
  const strings = tokens.filter(({ kind, text: literal }) => kind === 'string' && isStringLiteral(literal));
  return { literals: strings.map((token) => ({ token, role: roles.get(token) ?? 'unknown' })), computed };
}

export interface Reader {
  readonly draft: Draft;
  readonly data: DataFiles;
  /** Of the whole design. */
  readonly computed: ReadonlySet<string>;
}

/** Gives the text with the names changed that can't be staged as they are. `origin` is a project path or a keypath. */
export function stageReads(text: string, origin: string, { draft, data, computed }: Reader): string {
  const edits: Edit[] = [];
  const lines = new Lines(text);
  for (const { token, role } of readsIn(text).literals) {
    if (role === 'unread' || (role === 'unknown' && computed.size === 0)) continue;
    const name = unquoteString(token.text);
    if (name.startsWith('inputs/') && draft.has(name)) continue;
    const file = role === 'direct' || computed.has('$fopen') ? data.find(name, posix.dirname(origin)) : undefined;
    const staged = file && data.stage(file, name);
    if (staged === undefined) {
      if (name.startsWith('/') || name.includes('..'))
        data.refuseIfOutside(name, `${origin}:${lines.numberAt(token.start)}`);
    } else if (staged !== name) edits.push({ start: token.start, end: endOf(token), text: quoteString(staged) });
  }
  return withEdits(text, edits);
}
