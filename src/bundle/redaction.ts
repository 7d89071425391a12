/** Puts marks in place of what only this machine should know, which another machine can fill with its own. */
import { isUtf8 } from 'node:buffer';
import { SECRET_NAME } from '../compiler/package-sources.ts';
import type { Project, ToolRequest } from '../compiler/project.ts';
import { dataAt, textOf } from '../exchange/data.ts';
import { stdlibTask } from '../exchange/stdlib-data.ts';
import type { NodeRecord } from '../executor/record.ts';

/** No variable can have these names. */
export const NODE_FOLDER = 'node-folder';
export const PROJECT_FOLDER = 'project-folder';

/** Anything shorter turns up by chance, as part of a number or a name. */
const SHORTEST_SOUGHT = 6;
const MARK = /@sc:([\w-]+)@/g;

export const markOf = (name: string) => `@sc:${name}@`;
const literally = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

/** Changes each string in plain data. `keypath` holds the keys that lead to it. */
export function mapTexts<Data>(data: Data, change: (text: string, keypath: string) => string, keypath = ''): Data {
  if (typeof data === 'string') return change(data, keypath) as Data;
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map((item: unknown) => mapTexts(item, change, keypath)) as Data;
  const changed = Object.entries(data).map(([key, value]: [string, unknown]) => [
    key,
    mapTexts(value, change, `${keypath}.${key}`),
  ]);
  return Object.fromEntries(changed) as Data;
}

/** A mark without a value stays. */
export function withMarksFilled(text: string, values: ReadonlyMap<string, string>): string {
  return text.replace(MARK, (mark, name: string) => values.get(name) ?? mark);
}

/** The variables that the project gives a task. What the standard library sets is no secret. */
export function privateVariables({ name, env, licenses }: ToolRequest, task: string): [string, string][] {
  const isStandard = ([variable, value]: [string, string]) =>
    textOf(dataAt(stdlibTask(name, task), 'env', variable)) === value;
  return [...Object.entries(env).filter((pair) => !isStandard(pair)), ...Object.entries(licenses)];
}

export interface Redacting {
  /** Variables whose values may be passed on. */
  readonly kept?: readonly string[];
  /** A node's folder, and its record, which may know values that the project no longer has. */
  readonly folder?: string;
  readonly record?: NodeRecord;
}

export class Redaction {
  /** The names of the marks that were set. */
  readonly used = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly folders = new Set<string>();
  private readonly pattern: RegExp;

  constructor({ root, tools, nodes, details }: Project, { kept = [], folder, record }: Redacting = {}) {
    const given = nodes.flatMap(({ tool }, place) => {
      const request = tools[tool];
      return request ? privateVariables(request, details.tasks[place]?.task ?? '') : [];
    });
    const earlier = Object.entries(record?.parts.env ?? {}).filter(([name]) => given.some(([each]) => each === name));
    const ambient = Object.entries(process.env).filter(([name]) => SECRET_NAME.test(name) || /LICEN[CS]E/i.test(name));
    for (const [name, value = ''] of [...ambient, ...earlier, ...given].filter(([each]) => !kept.includes(each))) {
      const parts = value.split(/LICEN[CS]E/i.test(name) || value.includes('@') ? /[:\n]/ : '\n');
      for (const spelling of [...parts, JSON.stringify(value).slice(1, -1), value])
        if (spelling.length >= SHORTEST_SOUGHT) this.names.set(spelling, name);
    }
    const places = { HOME: process.env.HOME, [PROJECT_FOLDER]: root, [NODE_FOLDER]: folder };
    for (const [name, place = ''] of Object.entries(places)) {
      if (place.length <= 1) continue;
      this.names.set(place.replace(/\/$/, ''), name);
      this.folders.add(place.replace(/\/$/, ''));
    }
    this.pattern = this.patternOf((text) => text);
  }

  readonly fromText = (text: string): string =>
    text.replace(this.pattern, (found) => {
      const name = this.names.get(found) ?? '';
      this.used.add(name);
      return markOf(name);
    });

  /** What is not text keeps its length, and can't be filled in again. Gives the same buffer when nothing is found. */
  fromBytes(bytes: Buffer): Buffer {
    if (![...this.names.keys()].some((value) => bytes.includes(value))) return bytes;
    if (isText(bytes)) return Buffer.from(this.fromText(bytes.toString()));
    const pattern = this.patternOf((text) => Buffer.from(text).toString('latin1'));
    const masked = bytes.toString('latin1').replace(pattern, ({ length }) => 'x'.repeat(length));
    return Buffer.from(masked, 'latin1');
  }

  /** The longest first. A folder is found only as a whole, and at the start of a path. */
  private patternOf(encoded: (text: string) => string): RegExp {
    const choices = [...this.names.keys()]
      .sort((a, b) => b.length - a.length)
      .map((value) => {
        const literal = literally(encoded(value));
        if (!this.folders.has(value)) return literal;
        return `${value.lastIndexOf('/') === 0 ? '(?<![\\w.])' : ''}${literal}(?![\\w-])`;
      });
    return new RegExp(choices.join('|') || '(?!)', 'g');
  }
}

export function isText(bytes: Buffer): boolean {
  return isUtf8(bytes) && !bytes.includes(0);
}
