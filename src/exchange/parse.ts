/** Parses other systems' files, with errors that point at the place. */
import { parseDocument, type SchemaOptions } from 'yaml';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { SourceFile } from '../compiler/source.ts';

function errorAt(name: string, text: string, offset: number, message: string): ProjectError {
  const location = new SourceFile({ name, text, folder: '', kind: 'project', movable: false }).locate(offset);
  // A manifest may be one line of megabytes.
  return new ProjectError([
    { severity: 'error', message, location: { ...location, text: location.text.slice(0, 300) } },
  ]);
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause = '', offset] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const at = offset ?? parseDocument(text, { schema: 'json' }).errors[0]?.pos[0] ?? text.length;
    throw errorAt(name, text, Number(at), `this is not JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/** As in PyYAML, a key may come twice. */
export function parseYaml(text: string, name: string, options: SchemaOptions): unknown {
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
