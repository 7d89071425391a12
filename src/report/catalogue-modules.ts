/** Reads the standard library's modules as plain YAML. */
import fs from 'node:fs';
import path from 'node:path';
import { packedSyntaxOf } from '../compiler/packed-syntax.ts';
import { Problems, SourceFile } from '../compiler/source.ts';
import { parseSyntax, type Syntax } from '../compiler/syntax.ts';

export type Yaml = string | null | undefined | Yaml[] | Mapping;
export interface Mapping {
  readonly [key: string]: Yaml;
}

const SUFFIX = '.sc.yaml';

const isMapping = (value: Yaml): value is Mapping => typeof value === 'object' && !!value && !Array.isArray(value);
export const mapping = (value: Yaml): Mapping => (isMapping(value) ? value : {});
export const entries = (value: Yaml) =>
  Object.entries(mapping(value)).map(([name, each]) => [name, mapping(each)] as const);
export const words = (value: Yaml): string[] =>
  Array.isArray(value) ? value.flatMap(words) : typeof value === 'string' && value !== '' ? [value] : [];
export const word = (value: Yaml): string | undefined => words(value)[0];

export function merged(earlier: Mapping, later: Mapping): Mapping {
  const result = { ...earlier };
  for (const [name, value] of Object.entries(later))
    result[name] = isMapping(value) ? merged(mapping(earlier[name]), value) : value;
  return result;
}

function plain(syntax: Syntax): Yaml {
  if (syntax.kind === 'scalar') return syntax.text;
  if (syntax.kind === 'list') return syntax.items.map(plain);
  return Object.fromEntries(Array.from(syntax.entries, ([name, { value }]) => [name, plain(value)]));
}

/** With the files that it uses by path, which are pieces of it. */
function readModule(file: string): Mapping {
  const text = fs.readFileSync(file, 'utf8');
  const source = new SourceFile({ name: file, text, folder: path.dirname(file), kind: 'stdlib', movable: false });
  const syntax = packedSyntaxOf(source) ?? parseSyntax(source, new Problems());
  if (!syntax) throw new Error(`${file} is not valid YAML`);
  const own = mapping(plain(syntax));
  const pieces = words(own.use).filter((use) => use.startsWith('.'));
  return [...pieces.map((piece) => readModule(path.resolve(path.dirname(file), piece))), own].reduce(merged);
}

function leadingComment(file: string): string {
  const [comment = ''] = /^(?:#.*\n)+/.exec(fs.readFileSync(file, 'utf8')) ?? [];
  return comment.replace(/^# ?/gm, '').replace(/\s+/g, ' ').trim();
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? fs.readdirSync(folder).sort() : [];
}

export interface ModuleFile {
  /** As `use` takes it. */
  readonly name: string;
  /** A tool's own description, or else the file's leading comment. */
  readonly description: string;
  readonly tree: Mapping;
}

export function readModules(stdlib: string): ModuleFile[] {
  const kinds = namesIn(stdlib).filter((kind) => kind !== 'shared' && !kind.includes('.'));
  return kinds.flatMap((kind) =>
    namesIn(path.join(stdlib, kind)).flatMap((entry) => {
      const file = path.join(stdlib, kind, entry, kind === 'tools' ? `tool${SUFFIX}` : '');
      if (!file.endsWith(SUFFIX) || !fs.existsSync(file)) return [];
      const tree = readModule(file);
      const own = word(mapping(mapping(tree.tool)[entry]).description);
      return { name: `${kind}/${path.basename(entry, SUFFIX)}`, description: own ?? leadingComment(file), tree };
    }),
  );
}

export function partsIn({ fpga }: Mapping): string[] {
  return entries(fpga).flatMap(([name, keys]) => (Object.keys(keys).length > 0 ? [name] : []));
}
