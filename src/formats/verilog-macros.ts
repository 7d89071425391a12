/** Works out the texts that macros can stand for, trying each of their definitions. */
import type { Macro } from './verilog.ts';
import { endOf, verilogTokens, type Snippet, type Token } from './verilog-tokens.ts';

export type MacroTable = (name: string) => readonly Macro[];

/** Bounds the work on macros that refer to themselves or multiply out. What is missed fails later, as not found. */
const MAX_STEPS = 1000;
const MAX_TRIES = 10_000;
const MAX_LENGTH = 4096;

/** The items of a parenthesised list that starts at the snippet's start, and the list's length. */
export function splitArguments(list: Snippet): { items: Snippet[]; length: number } {
  const items: Snippet[] = [];
  let depth = 0;
  let first: Token | undefined;
  let last: Token | undefined;
  for (const token of verilogTokens(list.text)) {
    if (token.kind === 'newline') continue;
    if (/^'?[([{]$/.test(token.text) && depth++ === 0) continue;
    if (/^[)\]}]$/.test(token.text)) depth--;
    if (depth === 0 || (depth === 1 && token.text === ',')) {
      const start = first?.start ?? token.start;
      items.push({ text: list.text.slice(start, last ? endOf(last) : start), start: list.start + start });
      if (depth === 0) return { items, length: endOf(token) };
      first = last = undefined;
    } else {
      first ??= token;
      last = token;
    }
  }
  return { items, length: list.text.length };
}

/** `text`, a part of the macro's body, with the arguments in place of the formals. */
export function substitute(text: string, macro: Macro, given: readonly Snippet[]): string {
  const formals = macro.formalList ? splitArguments(macro.formalList).items : [];
  const values = new Map(
    formals.map((formal, position) => {
      const [name = '', ...fallback] = formal.text.split('=');
      return [name.trim(), given[position]?.text || fallback.join('=').trim()];
    }),
  );
  let result = '';
  let copiedTo = 0;
  for (const token of verilogTokens(text)) {
    const value = token.kind === 'word' ? values.get(token.text) : undefined;
    if (value === undefined) continue;
    result += text.slice(copiedTo, token.start) + value;
    copiedTo = endOf(token);
  }
  return result + text.slice(copiedTo);
}

function expandOnce(text: string, use: Token, macro: Macro): string {
  const rest = text.slice(endOf(use));
  const { items, length } = macro.formalList ? splitArguments({ text: rest, start: 0 }) : { items: [], length: 0 };
  return text.slice(0, use.start) + substitute(macro.body.text, macro, items) + rest.slice(length);
}

/** Every text without macros that `text` can expand to. */
export function expansions(text: string, definitionsOf: MacroTable): string[] {
  const results = new Set<string>();
  const pending = new Set([text]);
  let triesLeft = MAX_TRIES;
  for (const candidate of pending) {
    const use = [...verilogTokens(candidate)].find(({ kind }) => kind === 'directive');
    if (!use) results.add(candidate.replaceAll('``', '').replaceAll('`"', '"').trim());
    else {
      for (const macro of definitionsOf(use.text.slice(1))) {
        if (triesLeft-- <= 0) break;
        if (macro.body.text.length >= MAX_LENGTH) continue;
        const expanded = expandOnce(candidate, use, macro);
        if (pending.size < MAX_STEPS && expanded.length < MAX_LENGTH) pending.add(expanded);
      }
    }
  }
  return [...results];
}
