/** A job's resolved tree, or its `manifest.json` with metrics and records, as entries. */
import type { Value } from '../../schema/keyword.ts';
import { isTree, type Tree } from '../compiler/project.ts';
import { membersAt } from './data.ts';
import { holdsPaths } from './document.ts';
import { keywordOf, type Entry, type NodeName, type NodeValue } from './entries.ts';

/** `placed` rewrites each path, which is relative to the project file or absolute. */
export function treeEntries(tree: Tree, placed = (file: string) => file): Entry[] {
  const entries = new Map<string, { keypath: readonly string[]; values: NodeValue[] }>();
  const moved = (value: Value): Value => (typeof value === 'object' ? value.map(moved) : placed(String(value)));
  const note = (keypath: readonly string[], node: NodeName, value: Value) => {
    const keyword = keywordOf(keypath);
    if (!keyword) return;
    const key = JSON.stringify(keypath);
    const entry = entries.get(key) ?? { keypath, values: [] };
    entry.values.push({ ...node, value: holdsPaths(keyword) ? moved(value) : value });
    entries.set(key, entry);
  };
  const walk = (at: Tree | Value | undefined, keypath: readonly string[], node: NodeName): void => {
    const [root, , step, index, last] = keypath;
    if (at === undefined) return;
    if (!isTree(at)) note(keypath, node, at);
    else if (root === 'flowgraph' && last === 'set') walk(at, [], { step, index });
    else if ((root === 'metric' || root === 'record') && keypath.length === 2) {
      for (const [step, byIndex] of membersAt(at))
        for (const [index, value] of membersAt(byIndex)) note(keypath, { step, index }, value as Value);
    } else for (const [name, child] of Object.entries(at)) walk(child, [...keypath, name], node);
  };
  walk(tree, [], {});
  return [...entries.values()];
}
