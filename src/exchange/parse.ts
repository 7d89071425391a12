/** Parses other systems' files, with errors that point at the place. */
import { parseDocument, type SchemaOptions } from 'yaml';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { LIMITS } from '../compiler/limits.ts';
import { SourceFile } from '../compiler/source.ts';
import { explainYamlError, pastedIn, TOO_DEEP, tooDeepAt } from '../compiler/syntax.ts';
import { jsonFaultAt } from '../formats/json.ts';

const sourceOf = (name: string, text: string) =>
  new SourceFile({ name, text, folder: '', kind: 'project', movable: false });

function errorAt(name: string, text: string, offset: number, message: string): ProjectError {
  const location = sourceOf(name, text).locate(offset);
  // A manifest may be one line of megabytes.
  return new ProjectError([
    { severity: 'error', message, location: { ...location, text: location.text.slice(0, 300) } },
  ]);
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((child) => isDeeperThan(levels - 1, child));
}

/** What people do to JSON by hand, which JSON.parse has no words for. */
function slipAt(text: string, offset: number): string | undefined {
  const [before, rest] = [text.slice(0, offset).trimEnd(), text.slice(offset, offset + 200)];
  if (before === '' && rest.trim() === '') return 'the file is empty';
  if (rest.startsWith('```')) return 'this line is the fence of a Markdown block; remove it';
  if (/^(?:\/[/*]|#)/.test(rest)) return 'it allows no comments';
  return before.endsWith(',') && /^[\]}]/.test(rest) ? 'it allows no comma after the last item' : undefined;
}

export function parseJson(text: string, name: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error)
      .replace(/ in JSON at position \d.*/s, '')
      .replace(/\s+/g, ' ');
    const at = jsonFaultAt(text);
    throw errorAt(name, text, at, `this is not JSON: ${slipAt(text, at) ?? cause}`);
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
  if (error) {
    const { offset, message } = pastedIn(text) ?? {
      offset: error.pos[0],
      message: explainYamlError(error, sourceOf(name, text)),
    };
    throw errorAt(name, text, offset, message);
  }
  try {
    // The round trip refuses an alias that holds itself.
    return JSON.parse(JSON.stringify(document.toJS({ maxAliasCount: 10_000 })));
  } catch (cause) {
    throw new ProjectError(`${name}: ${messageOf(cause).split('\n')[0] ?? ''}`);
  }
}
