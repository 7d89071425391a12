/** A FuseSoC core file (CAPI2) as data, with its conditions. */
import path from 'node:path';
import { ProjectError } from '../../compiler/errors.ts';
import { decodeText } from '../../formats/text.ts';
import { dataAt, isData, listAt, membersAt, setAt, textOf, type Data } from '../data.ts';
import { parseYaml } from '../parse.ts';
import { readUsersFile } from '../places.ts';
import { parseName, type CoreName } from './names.ts';

export interface Core extends CoreName {
  readonly file: string;
  readonly folder: string;
  /** Every scalar in it is text. */
  readonly data: Data;
}

export type Flags = ReadonlySet<string>;

/** FuseSoC's `<<` goes deeper than YAML's: it merges mappings, and joins the lists inside them. */
function inherit(parent: unknown, child: unknown, joinsLists: boolean): Data {
  const merged = Object.fromEntries(membersAt(parent));
  for (const [key, value] of membersAt(child)) {
    const joins = Array.isArray(value) && (joinsLists || key.endsWith('_append'));
    const joined = joins ? [...listAt(merged, key), ...listAt(value)] : value;
    setAt(merged, [key], isData(value) ? inherit(dataAt(merged, key), value, true) : joined);
  }
  return merged;
}

function withInheritance(value: unknown): unknown {
  if (!isData(value)) return value;
  const { '<<': parents, ...own } = Object.fromEntries(
    membersAt(value).map(([key, child]) => [key, withInheritance(child)]),
  );
  return [...listAt(parents).map(withInheritance), own].reduce((base, layer) => inherit(base, layer, false));
}

export function readCore(file: string): Core {
  const text = decodeText(readUsersFile(file));
  if (!/^\s*CAPI=2/.test(text)) {
    const hint = /^\s*CAPI\s*=\s*1/.test(text) ? '; the older CAPI1 is not read' : ', with nothing before it';
    throw new ProjectError(`${file}:1: a core file starts with "CAPI=2:"${hint}`);
  }
  const data = withInheritance(parseYaml(text.replace(/CAPI=2.*/, ''), file, { schema: 'failsafe' }));
  const name = textOf(dataAt(data, 'name'));
  if (!isData(data) || !name) throw new ProjectError(`${file}: the core has no name`);
  return { ...parseName(name), file, folder: path.dirname(file), data };
}

export function isTrue(value: unknown): boolean {
  return /^(?:true|yes|on|1)$/i.test(textOf(value) ?? '');
}

/** What is left of `flag? (a !other? (b))` under these flags. */
export function expand(text: string, flags: Flags): string {
  if (!/\?\s*\(/.test(text)) return text;
  const holds: boolean[] = [];
  const words: string[] = [];
  for (const [token, not, flag] of text.matchAll(/(?:(!)\s*)?([^\s()?!]+)\s*\?\s*\(|\)|[^\s()]+/g)) {
    if (flag !== undefined) holds.push(holds.at(-1) !== false && flags.has(flag) !== (not === '!'));
    else if (token === ')') holds.pop();
    else if (holds.at(-1) !== false) words.push(token);
  }
  return words.join(' ');
}

/** A list together with its `_append`. */
export function itemsAt(owner: unknown, key: string): unknown[] {
  return [...listAt(owner, key), ...listAt(owner, `${key}_append`)];
}

export function expandedAt(owner: unknown, key: string, flags: Flags): string[] {
  return itemsAt(owner, key)
    .map((item) => expand(textOf(item) ?? '', flags))
    .filter((text) => text !== '');
}
