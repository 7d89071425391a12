/** The little that has to be known of VHDL text: its entities, their generics, and the libraries that it names. */

export interface Generic {
  /** In lower case, as is the type. */
  readonly name: string;
  readonly type: string;
  /** The whole declaration, which may hold several names. */
  readonly start: number;
  readonly end: number;
  /** What follows the colon, up to any default. */
  readonly subtype: string;
  readonly siblings: readonly string[];
}

const COMMENT_OR_LITERAL = /--.*|\/\*[^]*?\*\/|"[^"\n]*"|(?<![\w)])'.'/g;

/** Of the same length and lines, in lower case, with comments and literals blanked. */
function codeOf(text: string): string {
  return text
    .replace(COMMENT_OR_LITERAL, (found) => found.replace(/[^\n]/g, ' '))
    .replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function entitiesIn(text: string): string[] {
  return Array.from(codeOf(text).matchAll(/\bentity\s+(\w+)\s+is\b/g), ([, name = '']) => name);
}

export function librariesNamedIn(text: string): string[] {
  const clauses = codeOf(text).matchAll(/\blibrary\s+([\w\s,]+);/g);
  return [...clauses].flatMap(([, names = '']) => names.match(/\w+/g) ?? []);
}

export function stringsIn(text: string): { value: string; start: number }[] {
  const literals = [...text.matchAll(COMMENT_OR_LITERAL)].filter(([found]) => found.startsWith('"'));
  return literals.map((found) => ({ value: found[0].slice(1, -1), start: found.index }));
}

function declarationAt(code: string, start: number, end: number): Generic[] {
  const [, list = '', subtype = ''] =
    /^\s*(?:constant\s)?([\w\s,]+):([^]*?)(?::=|$)/.exec(code.slice(start, end)) ?? [];
  const names: string[] = list.match(/\w+/g) ?? [];
  const type = /^\s*(?:in\s+)?(?:\w+\.)*(\w+)/.exec(subtype)?.[1] ?? '';
  return names.map((name) => ({ name, type, start, end, subtype, siblings: names.filter((other) => other !== name) }));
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
    generics.push(...declarationAt(code, start, at));
    start = at + 1;
  }
  return generics;
}

/** Whether the entity has a port of the mode `in` without a default. */
export function hasInputPorts(text: string, entity: string): boolean {
  const declarations = codeOf(text).matchAll(/\bentity\s+(\w+)\s+is\b([^]*?)\b(?:begin|end)\b/g);
  const [, , header = ''] = [...declarations].find(([, name]) => name === entity) ?? [];
  return /\bport\s*\([^]*:\s*in\s[^;:]*;/.test(header);
}
