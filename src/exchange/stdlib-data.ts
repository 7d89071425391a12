/** What the standard library's modules say, as plain data: an import names them, and leaves out what they set. */
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { stdlibFile } from '../compiler/stdlib.ts';
import { dataAt, membersAt, mergeInto, textsAt, type Data } from './data.ts';

const loaded = new Map<string, Data>();

function fileData(file: string): Data {
  const known = loaded.get(file);
  if (known) return known;
  const own: unknown = parse(fs.readFileSync(file, 'utf8'), { merge: true, maxAliasCount: -1 });
  const used = textsAt(own, 'use').map((name) => fileData(stdlibFile(name) ?? path.resolve(file, '..', name)));
  const data = [...used, own].reduce(mergeInto, {});
  loaded.set(file, data);
  return data;
}

/** The modules merged, with those that they use. Names that the standard library lacks give nothing. */
export function stdlibData(...names: readonly string[]): Data {
  return names.flatMap((name) => stdlibFile(name) ?? []).reduce((all, file) => mergeInto(all, fileData(file)), {});
}

export function stdlibTask(tool: string, task: string): unknown {
  return dataAt(stdlibData(`tools/${tool}`), 'tool', tool, 'task', task);
}

/** Each `tool/task` that a step of a standard flow may run. */
export function tasksOfStep(step: unknown): string[] {
  const forms = [step, ...membersAt(step, 'cases').map(([, keys]) => mergeInto(mergeInto({}, step), keys))];
  return forms.flatMap((form) => textsAt(form, 'tool').map((tool) => `${tool}/${textsAt(form, 'task').join()}`));
}
