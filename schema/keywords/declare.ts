import { keyword, type Keyword, type KeywordFields } from '../keyword.ts';

type Declaration = readonly [name: string, typeName: string, description: string, fields?: KeywordFields];

export const perNode: KeywordFields = { pernode: 'optional' };
export const global: KeywordFields = { scope: 'global' };

/** Declares keywords that share the start of their keypath, and the fields in `shared`. */
export function under(prefix: string, shared: KeywordFields, declarations: readonly Declaration[]): Keyword[] {
  return declarations.map(([name, typeName, description, fields]) =>
    keyword(`${prefix}.${name}`, typeName, description, { ...shared, ...fields }),
  );
}
