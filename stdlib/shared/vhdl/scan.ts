/** The little that has to be known of VHDL text: its entities, their generics, and the libraries that it names. */
import { vhdlCode } from '../../../src/formats/vhdl.ts';

export interface Generic {
  /** In lower case, as is the type. */
  readonly name: string;
  readonly type: string;
  /** The whole declaration, which may hold several names. */
  readonly start: number;
  readonly end: number;
  /** What follows the colon, up to any default. */
  readonly subtype: string;
  /** All that the declaration holds. */
  readonly names: readonly string[];
}

/** Of the same length and lines, in lower case, with comments and literals blanked. */
function codeOf(text: string): string {
  return vhdlCode(text).replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function entitiesIn(text: string): string[] {
  return Array.from(codeOf(text).matchAll(/\bentity\s+(\w+)\s+is\b/g), ([, name = '']) => name);
}

export function librariesNamedIn(text: string): string[] {
  const clauses = codeOf(text).matchAll(/\blibrary\s([\w\s,]*)(;?)/g);
  return [...clauses].flatMap(([, names = '', end]) => (end ? (names.match(/\w+/g) ?? []) : []));
}

function declarationAt(code: string, start: number, end: number): Generic[] {
  const [, list = '', subtype = ''] =
    /^(?:constant\s)?([\w\s,]+):([^]*?)(?::=|$)/.exec(code.slice(start, end).trimStart()) ?? [];
  const names: string[] = list.match(/\w+/g) ?? [];
  const type = /^\s*(?:in\s+)?(?:\w+\.)*(\w+)/.exec(subtype)?.[1] ?? '';
  return names.map((name) => ({ name, type, start, end, subtype, names }));
}

export function genericsOf(text: string, entity: string): Generic[] {
  const code = codeOf(text);
  const opening = [...code.matchAll(/\bentity\s+(\w+)\s+is\s+generic\s*\(/g)].find(([, name]) => name === entity);
  if (!opening) return [];
  const generics: Generic[] = [];
  let start = opening.index + opening[0].length;
  for (let at = start, depth = 1; depth > 0 && at < code.length; at++) {
    if (code[at] === '(') depth++;
    if (code[at] === ')') depth--;
    if (depth > 1 || (depth === 1 && code[at] !== ';')) continue;
    for (const generic of declarationAt(code, start, at)) generics.push(generic);
    start = at + 1;
  }
  return generics;
}

/** Whether the entity has a port of the mode `in` without a default. */
export function hasInputPorts(text: string, entity: string): boolean {
  const declarations = codeOf(text).matchAll(/\bentity\s+(\w+)\s+is\b([^]*?)(?:\b(?:begin|end)\b|$)/g);
  const [, , header = ''] = [...declarations].find(([, name]) => name === entity) ?? [];
  const [, ports = ''] = /\bport\s*\(([^]*)/.exec(header) ?? [];
  return /:\s*in\s[^;:]*;/.test(ports);
}
