/** The file in which a tool with a `format` gets the keywords and variables that its task declares. */
import type { Value } from '../../../schema/keyword.ts';
import type { Tree } from '../../compiler/project.ts';
import { tclWord } from '../../formats/tcl.ts';

export type Handed = readonly (readonly [keypath: readonly string[], value: Value])[];

export function handoffText(format: 'json' | 'tcl' | 'yaml', values: Handed): string {
  if (format === 'tcl') {
    const lines = values.map(([keypath, value]) => `dict set sc_cfg ${[...keypath, value].map(tclWord).join(' ')}\n`);
    return `set sc_cfg [dict create]\n${lines.join('')}`;
  }
  const emptyTree = () => Object.create(null) as Tree;
  const tree = emptyTree();
  for (const [keypath, value] of values) {
    const parent = keypath.slice(0, -1).reduce((at, name) => (at[name] ??= emptyTree()) as Tree, tree);
    parent[keypath.at(-1) ?? ''] = value;
  }
  // JSON is YAML too.
  return `${JSON.stringify(tree, undefined, 2)}\n`;
}
