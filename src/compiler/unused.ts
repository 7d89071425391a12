/** The standard library offers hundreds of parts and many tools. A job's tree shows only those that concern it. */
import { branchAt, branchesIn, type Branch, type Entry } from './layer.ts';
import { isTree, namesAt, stringAt, type Tree } from './project.ts';

function isUntouched(entry: Entry): boolean {
  if (entry.kind === 'setting') return entry.edits.every(({ origin }) => origin.file.kind === 'stdlib');
  return entry.origin.file.kind === 'stdlib' && [...entry.children.values()].every(isUntouched);
}

function keepOnly(tree: Tree, merged: Branch, root: string, used: ReadonlySet<string | undefined>): void {
  const offered = tree[root];
  if (!isTree(offered)) return;
  const unused = branchesIn(branchAt(merged, root)).filter(([name, entry]) => !used.has(name) && isUntouched(entry));
  const dropped = new Set(unused.map(([name]) => name));
  tree[root] = Object.fromEntries(Object.entries(offered).filter(([name]) => !dropped.has(name)));
}

export function dropUnusedOffers(tree: Tree, merged: Branch): void {
  const part = stringAt(tree, 'fpga', 'partname');
  const tools = namesAt(tree, 'flowgraph').flatMap((flow) =>
    namesAt(tree, 'flowgraph', flow).flatMap((step) =>
      namesAt(tree, 'flowgraph', flow, step).map((index) => stringAt(tree, 'flowgraph', flow, step, index, 'tool')),
    ),
  );
  if (tools.length > 0) keepOnly(tree, merged, 'tool', new Set(tools));
  if (tools.length > 0 || part !== undefined) keepOnly(tree, merged, 'fpga', new Set([part]));
}
