/** A job's resolved keywords as a flat list, each with the places that set it. */
import { layerTree } from '../../schema/language.ts';
import type { CompiledJob } from '../compiler/job.ts';
import { keypathText, shapeAt } from '../compiler/keypath.ts';
import type { Entry } from '../compiler/layer.ts';
import { isTree, wordsOf, type Tree } from '../compiler/project.ts';
import type { Origin } from '../compiler/source.ts';
import { displayPath } from '../executor/trace-back.ts';
import { entryOf } from '../report/origins.ts';
import type { Value } from '../../schema/keyword.ts';
import type { JobSettings, Setting } from './model.ts';

function* leavesOf(tree: Tree, under: readonly string[] = []): Generator<[readonly string[], Value]> {
  for (const [name, child] of Object.entries(tree)) {
    if (isTree(child)) yield* leavesOf(child, [...under, name]);
    else if (child !== undefined) yield [[...under, name], child];
  }
}

const textOf = (value: Value) =>
  typeof value === 'object' ? value.map((item) => wordsOf(item).join(' ')).join(', ') : String(value);

function placeOf(origin: Origin, root: string): string {
  const { file, line } = origin.file.locate(origin.offset);
  if (file.startsWith('--')) return 'the command line';
  return `${file.startsWith('/') ? displayPath(file, root).replace(/^.*\/dist\/(?=stdlib\/)/, '') : file}:${line}`;
}

function originsOf(job: CompiledJob, path: readonly string[], value: Value, root: string): Setting['origins'] {
  const entry = entryOf(job, path);
  if (entry?.kind === 'setting') {
    return entry.edits.map(({ operation, items, origin }) => ({
      place: placeOf(origin, root),
      edit: `${operation}s ${textOf(items.map((item) => item.value))}`,
    }));
  }
  const shape = shapeAt(layerTree, path);
  if (shape?.kind === 'leaf' && JSON.stringify(shape.keyword.default) === JSON.stringify(value)) return [];
  // A short form, such as `run` or `sweep`, stands for keywords that no file spells out.
  let above: Entry | undefined;
  for (let length = path.length - 1; !above; length--) above = entryOf(job, path.slice(0, length));
  const origin = above.kind === 'branch' ? above.origin : above.edits.at(-1)?.origin;
  return origin ? [{ place: placeOf(origin, root), edit: 'implies it' }] : [];
}

export function jobSettings(job: CompiledJob, root: string): JobSettings {
  return {
    job: job.job.name,
    settings: Array.from(leavesOf(job.tree), ([path, value]) => ({
      keypath: keypathText(path),
      value: textOf(value),
      origins: originsOf(job, path, value, root),
    })),
  };
}
