/** A job's resolved tree, or its `manifest.json` with metrics and records, as entries. */
import type { Value } from '../../schema/keyword.ts';
import { isTree, type Tree } from '../compiler/project.ts';
import { membersAt } from './data.ts';
import { holdsPaths } from './document.ts';
import { keywordOf, startsWith, type Entry, type NodeName, type NodeValue } from './entries.ts';

interface GrowingEntry extends Entry {
  readonly values: NodeValue[];
}

/** `placed` rewrites each path, which is relative to the project file or absolute. */
export function treeEntries(tree: Tree, placed = (file: string) => file): Entry[] {
  const entries = new Map<string, GrowingEntry>();
  const moved = (value: Value): Value => (typeof value === 'object' ? value.map(moved) : placed(String(value)));
  const note = (keypath: readonly string[], node: NodeName, value: Value) => {
    const keyword = keywordOf(keypath);
    // A step's limits are no keyword, but must not get lost on the way.
    const isLimit = startsWith(keypath, 'flowgraph', '*', '*', '*', 'require');
    if (!keyword && !isLimit) return;
    const key = JSON.stringify(keypath);
    const entry: GrowingEntry = entries.get(key) ?? {
      keypath,
      values: [],
      ...(isLimit && { fields: { type: '[str]' } }),
    };
    entry.values.push({ ...node, value: keyword && holdsPaths(keyword) ? moved(value) : value });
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
