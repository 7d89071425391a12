/** Parses other systems' files, with errors that point at the place. */
import { parseDocument, type Document } from 'yaml';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { SourceFile } from '../compiler/source.ts';
import { decodeText } from '../formats/text.ts';

export function errorAt(name: string, text: string, offset: number, message: string): ProjectError {
  const location = new SourceFile({ name, text, folder: '', kind: 'project', movable: false }).locate(offset);
  // A manifest may be one line of megabytes.
  return new ProjectError([
    { severity: 'error', message, location: { ...location, text: location.text.slice(0, 300) } },
  ]);
}

export function parseJson(bytes: Uint8Array, name: string): unknown {
  const text = decodeText(bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const [, cause = '', offset] = /^(.*?)(?: in JSON at position (\d+).*)?$/s.exec(messageOf(error)) ?? [];
    const at = offset ?? parseDocument(text, { schema: 'json' }).errors[0]?.pos[0] ?? text.length;
    throw errorAt(name, text, Number(at), `this is not JSON: ${cause.replace(/\s+/g, ' ')}`);
  }
}

/** As PyYAML reads it, which lets a key come twice. */
export function parseYaml(text: string, name: string): Document {
  const document = parseDocument(text, { merge: true, uniqueKeys: false, prettyErrors: false });
  const [error] = document.errors;
  if (error) throw errorAt(name, text, error.pos[0], error.message);
  return document;
}

export function yamlData(document: Document, name: string): unknown {
  try {
    return document.toJS({ maxAliasCount: 10_000 });
  } catch (error) {
    throw new ProjectError(`${name}: ${messageOf(error)}`);
  }
}
