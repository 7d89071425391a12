/** Reads SiliconCompiler's JSON manifest. */
import zlib from 'node:zlib';
import type { Value } from '../../../schema/keyword.ts';
import { messageOf, ProjectError } from '../../compiler/errors.ts';
import { decodeText } from '../../formats/text.ts';
import { dataAt, isData, membersAt, type Data } from '../data.ts';
import { keywordOf, VALUE_FIELDS, type Entry, type EntryFields, type NodeValue } from '../entries.ts';
import { parseJson } from '../parse.ts';

const MOST_BYTES = 500 * 2 ** 20;
const LONGEST_KEYPATH = 40;

export function gunzipped(bytes: Uint8Array, name: string): Uint8Array {
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return bytes;
  try {
    return zlib.gunzipSync(bytes, { maxOutputLength: MOST_BYTES });
  } catch (error) {
    throw new ProjectError(`can't unpack ${name}: ${messageOf(error)}`);
  }
}

/** A file's content, gzipped or not, as data. `name` is for errors. */
export function parseManifest(bytes: Uint8Array, name: string): unknown {
  return parseJson(decodeText(gunzipped(bytes, name)), name);
}

function isParameter(node: unknown): node is Data {
  return typeof dataAt(node, 'type') === 'string' && isData(dataAt(node, 'node'));
}

export function isManifest(data: unknown): boolean {
  return isParameter(dataAt(data, 'schemaversion')) || isParameter(dataAt(data, 'design'));
}

/** The variables of sc's tasks have a keyword of this name. */
function isPattern(parent: readonly string[], part: string): boolean {
  return part === 'default' && parent.at(-2) !== 'variables';
}

function isValue(value: unknown): boolean {
  return Array.isArray(value) ? value.every(isValue) : !isData(value);
}

function entryOf(keypath: readonly string[], { node, ...fields }: Data, name: string): Entry {
  const values = membersAt(node).flatMap(([step, byIndex]) =>
    membersAt(step === 'default' ? {} : byIndex).map(([index, stored]): NodeValue => {
      const value = dataAt(stored, 'value');
      if (value === undefined || !isValue(value)) throw new ProjectError(`${name}: ${keypath.join('.')} is damaged`);
      const given = VALUE_FIELDS.map((field) => [field, dataAt(stored, field) ?? null] as const);
      return {
        ...(step === 'global' ? {} : { step }),
        ...(index === 'global' ? {} : { index }),
        value: value as Value | null,
        ...Object.fromEntries(given.filter(([, held]) => [held].flat(2).some((item) => item !== null))),
      };
    }),
  );
  const fallback = (dataAt(node, 'default', 'default', 'value') ?? null) as Value | null;
  return { keypath, values, fields: { ...(fields as EntryFields), default: fallback } };
}

/**
 * The keywords that have a value, are locked, or are unknown to sc. With `all` every one, also the patterns, whose
 * keypaths hold `default`.
 */
export function manifestEntries(manifest: unknown, { all = false, name = 'the manifest' } = {}): Entry[] {
  if (!isManifest(manifest)) throw new ProjectError(`${name} is not a SiliconCompiler manifest`);
  const entries: Entry[] = [];
  const walk = (node: unknown, keypath: readonly string[]): void => {
    if (keypath.length > LONGEST_KEYPATH) throw new ProjectError(`${name} is nested too deeply`);
    if (isParameter(node)) entries.push(entryOf(keypath, node, name));
    else
      for (const [part, child] of membersAt(node))
        if ((all || !isPattern(keypath, part)) && part !== '__journal__') walk(child, [...keypath, part]);
  };
  walk(manifest, []);
  return entries.filter(
    ({ keypath, values, fields }) => all || values.length > 0 || fields?.lock || !keywordOf(keypath),
  );
}
