/** Writes SiliconCompiler's JSON manifest. */
import type { Keyword, Value } from '../../../schema/keyword.ts';
import { switchesOf } from '../../../schema/keywords/switches.ts';
import { keywordTree, type Shape } from '../../../schema/language.ts';
import { ProjectError } from '../../compiler/errors.ts';
import { dataAt, setAt, type Data } from '../data.ts';
import { keywordOf, type Entry, type EntryFields, type NodeValue, type ValueField } from '../entries.ts';

export function declaredFields(keyword: Keyword): EntryFields {
  const { typeName: type, require = false, scope = 'job', lock = false, pernode = 'never', unit } = keyword;
  return {
    type,
    require,
    scope,
    lock,
    switch: keyword.extension ? [] : switchesOf(keyword),
    help: keyword.description,
    pernode,
    ...(unit === undefined ? {} : { unit }),
    ...(/^\[?(?:file|dir)\b/.test(type) ? { hashalgo: 'sha256', copy: keyword.copy ?? false } : {}),
    default: keyword.default ?? (type === 'bool' ? false : null),
  };
}

function stored(type: string, given: NodeValue): Data {
  const isList = type.startsWith('[');
  const value = given.value ?? (isList ? [] : null);
  const fields: ValueField[] = ['signature'];
  if (/^\[?(?:file|dir)\b/.test(type)) fields.push('filehash', 'package');
  if (/^\[?file\b/.test(type)) fields.push('date', 'author');
  const blank = (field: ValueField) => (field === 'author' ? [] : isList ? (value as Value[]).map(() => null) : null);
  return { value, ...Object.fromEntries(fields.map((field) => [field, given[field] ?? blank(field)])) };
}

function parameter({ default: fallback = null, ...fields }: EntryFields, values: readonly NodeValue[] = []): Data {
  const { type = 'str' } = fields;
  const node: Data = {};
  for (const given of values) setAt(node, [given.step ?? 'global', given.index ?? 'global'], stored(type, given));
  return { ...fields, node: { ...node, default: { default: stored(type, { value: fallback }) } } };
}

/** SiliconCompiler knows no more of a library than its manifest says, so every keyword is written, set or not. */
function skeleton(shape: Shape): Data | undefined {
  if (shape.kind === 'leaf') return shape.keyword.extension ? undefined : parameter(declaredFields(shape.keyword));
  const children = [...shape.fields, ...(shape.any ? [['default', shape.any.shape] as const] : [])];
  const present = children.map(([name, child]) => [name, skeleton(child)] as const).filter(([, child]) => child);
  return present.length > 0 ? Object.fromEntries(present) : undefined;
}

function insert(root: Data, keypath: readonly string[], made: Data): void {
  const [first = '', name = '', ...inner] = keypath;
  if (first === 'library' || first === 'history') {
    if (!dataAt(root, first, name)) setAt(root, [first, name], skeleton(keywordTree));
    insert(dataAt(root, first, name) as Data, inner, made);
    return;
  }
  for (let depth = 1; depth < keypath.length - 1; depth++) {
    const [parent, group] = [keypath.slice(0, depth), keypath.slice(0, depth + 1)];
    const pattern = dataAt(root, ...parent, 'default');
    if (pattern && !dataAt(root, ...group)) setAt(root, group, structuredClone(pattern));
  }
  setAt(root, keypath, made);
}

/** What `getdict()` gives in SiliconCompiler. It passes over the keywords that sc adds. */
export function manifestOf(entries: readonly Entry[]): Data {
  const manifest = { ...skeleton(keywordTree), history: {}, library: {} };
  for (const { keypath, values, fields } of entries) {
    const keyword = keywordOf(keypath);
    if (!keyword && fields?.type === undefined) throw new ProjectError(`${keypath.join('.')} is not a keyword`);
    insert(manifest, keypath, parameter({ ...(keyword && declaredFields(keyword)), ...fields }, values));
  }
  return manifest;
}
