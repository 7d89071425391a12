/** Parses other systems' files, with errors that point at the place. */
import { parseDocument, type SchemaOptions } from 'yaml';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { LIMITS } from '../compiler/limits.ts';
import { SourceFile } from '../compiler/source.ts';
import { TOO_DEEP, tooDeepAt } from '../compiler/syntax.ts';

function errorAt(name: string, text: string, offset: number, message: string): ProjectError {
  const location = new SourceFile({ name, text, folder: '', kind: 'project', movable: false }).locate(offset);
  // A manifest may be one line of megabytes.
  return new ProjectError([
    { severity: 'error', message, location: { ...location, text: location.text.slice(0, 300) } },
  ]);
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
}

export function parseJson(text: string, name: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const [, cause = '', offset] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const at = offset ?? tooDeepAt(text) ?? parseDocument(text, { schema: 'json' }).errors[0]?.pos[0] ?? text.length;
    throw errorAt(name, text, Number(at), `this is not JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
  if (isDeeperThan(LIMITS.nesting, value)) throw errorAt(name, text, tooDeepAt(text) ?? 0, TOO_DEEP);
  return value;
}

/** As in PyYAML, a key may come twice. */
export function parseYaml(text: string, name: string, options: SchemaOptions): unknown {
  const deepest = tooDeepAt(text);
  if (deepest !== undefined) throw errorAt(name, text, deepest, TOO_DEEP);
  const document = parseDocument(text, { ...options, uniqueKeys: false, prettyErrors: false, logLevel: 'silent' });
  const [error] = document.errors;
  if (error) throw errorAt(name, text, error.pos[0], error.message);
  try {
    // The round trip refuses an alias that holds itself.
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: 10_000 })));
  } catch (cause) {
    throw new ProjectError(`${name}: ${messageOf(cause).split('\n')[0] ?? ''}`);
  }
}
