/** How a keyword is declared. Every declaration lives in `keywords/`, one file per root. */

export type ScalarKind = 'str' | 'int' | 'float' | 'bool' | 'file' | 'dir';

export type ValueType =
  | { readonly kind: ScalarKind }
  | { readonly kind: 'enum'; readonly values: readonly string[] }
  | { readonly kind: 'tuple'; readonly items: readonly ValueType[] }
  | { readonly kind: 'list'; readonly item: ValueType };

export type Scalar = string | number | boolean;
export type Value = Scalar | readonly Value[];

export interface KeywordFields {
  /** Whether a step may (`optional`) or must (`required`) have its own value. Default: `never`. */
  readonly pernode?: 'never' | 'optional' | 'required';
  /** Default: `job`. */
  readonly scope?: 'global' | 'job' | 'scratch';
  readonly unit?: string;
  readonly default?: Value;
  readonly lock?: boolean;
  readonly require?: boolean;
  readonly copy?: boolean;
  /** SiliconCompiler's command-line switches, where they don't follow from the keypath. */
  readonly switches?: readonly string[];
  /** Set for keywords that sc has and SiliconCompiler has not. */
  readonly extension?: boolean;
}

export interface Keyword extends KeywordFields {
  /** The keypath's parts. `<name>` stands for any name. */
  readonly path: readonly string[];
  /** The type as SiliconCompiler spells it: `str`, `[file]`, `(float,float)`, `<a,b>`. */
  readonly typeName: string;
  readonly type: ValueType;
  readonly description: string;
}

export function keyword(keypath: string, typeName: string, description: string, fields: KeywordFields = {}): Keyword {
  return { path: keypath.split('.'), typeName, type: parseType(typeName), description, ...fields };
}

export function isWildcard(part: string): boolean {
  return part.startsWith('<');
}

export function parseType(name: string): ValueType {
  const inner = name.slice(1, -1);
  if (name.startsWith('[')) return { kind: 'list', item: parseType(inner) };
  if (name.startsWith('(')) return { kind: 'tuple', items: inner.split(',').map(parseType) };
  if (name.startsWith('<')) return { kind: 'enum', values: inner.split(',') };
  return { kind: name as ScalarKind };
}
