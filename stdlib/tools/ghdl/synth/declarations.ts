/** The generics and ports that VHDL entities and components declare. */
import type { PlanContext } from '../../../../src/driver.ts';
import { decodeText } from '../../../../src/formats/text.ts';
import { vhdlCode } from '../../../../src/formats/vhdl.ts';
import { scopesInOrder } from '../../../shared/libraries.ts';
import { asStrings } from '../../../shared/values.ts';
import { Files } from '../../../shared/verilog/files.ts';

export type Member = {
  /** As it is written. */
  readonly name: string;
  /** In lower case, without a mode or a default, and with the names of the design's own subtypes replaced. */
  readonly type: string;
};

export type Declaration = {
  readonly kind: 'entity' | 'component';
  readonly name: string;
  readonly nodePath: string;
  readonly generics: readonly Member[];
  readonly ports: readonly Member[];
};

const OPENING = /\b(?:entity\s+(\w+)\s+is|(?<!(?:\bend|:)\s*)component\s+(\w+)(?:\s+is)?)\b/gi;
const DEEPEST_SUBTYPE = 8;

function readSources(context: PlanContext): { nodePath: string; code: string }[] {
  const files = new Files(context);
  const listed = scopesInOrder(context).flatMap((scope) => asStrings(context.peek(...scope, 'input', 'rtl', 'vhdl')));
  const generated = files.upstream.filter(({ path }) => /\.vhdl?$/i.test(path));
  return [...generated, ...listed.map((path) => files.inProject(path))].map((file) => ({
    nodePath: file.nodePath,
    code: vhdlCode(decodeText(files.read(file))).replace(/\s+/g, ' '),
  }));
}

/** The items of the `generic (…);` or `port (…);` at `start`, if one is there. */
function clauseAt(code: string, start: number, keyword: string): { items: string[]; end: number } {
  const opening = new RegExp(`[\\s;]*${keyword}\\s*\\(`, 'iy');
  opening.lastIndex = start;
  if (!opening.test(code)) return { items: [], end: start };
  const items: string[] = [];
  let from = opening.lastIndex;
  for (let at = from, depth = 1; depth > 0 && at < code.length; at++) {
    depth += Number(code[at] === '(') - Number(code[at] === ')');
    if (depth > 1 || (depth === 1 && code[at] !== ';')) continue;
    items.push(code.slice(from, at));
    from = at + 1;
  }
  return { items, end: from };
}

function membersOf(item: string, subtypes: ReadonlyMap<string, string>): Member[] {
  const [, names = '', written = ''] =
    /^ ?(?:(?:constant|signal) )?([\w ,]+): ?(?:(?:in|out|inout|buffer) )?(.*?) ?(?::=|$)/i.exec(item) ?? [];
  let type = written.toLowerCase();
  for (let depth = 0; depth < DEEPEST_SUBTYPE; depth++)
    type = type.replace(/^(?:\w+\.)*(\w+)/, (_, name: string) => subtypes.get(name) ?? name);
  return (names.match(/\w+/g) ?? []).map((name) => ({ name, type }));
}

export function readDeclarations(context: PlanContext): Declaration[] {
  const sources = readSources(context);
  const named = sources.flatMap(({ code }) => [...code.toLowerCase().matchAll(/\bsubtype (\w+) is ([^;]+);/g)]);
  const subtypes = new Map(named.map(([, name = '', type = '']) => [name, type]));
  return sources.flatMap(({ nodePath, code }) =>
    Array.from(code.matchAll(OPENING), ({ 0: whole, 1: entity, 2: component = '', index }): Declaration => {
      const generics = clauseAt(code, index + whole.length, 'generic');
      return {
        kind: entity === undefined ? 'component' : 'entity',
        name: entity ?? component,
        nodePath,
        generics: generics.items.flatMap((item) => membersOf(item, subtypes)),
        ports: clauseAt(code, generics.end, 'port').items.flatMap((item) => membersOf(item, subtypes)),
      };
    }),
  );
}

export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}
