/** A project's flowgraph and its libraries, as graphs to draw. */
import { isTree, treeAt, valueAt, wordsOf, type Project, type Tree } from '../compiler/project.ts';
import { nodeLabel } from '../executor/labels.ts';
import type { Edge, Graph, GraphNode } from './graph-layout.ts';

const LIBRARY_KEYWORDS = [
  ['option', 'library'],
  ['asic', 'logiclib'],
  ['asic', 'macrolib'],
] as const;

export function flowGraph({ jobs, nodes, details }: Project): Graph {
  return {
    nodes: nodes.map(({ job, step, index }, place) => {
      const { tool = '', task = '', command } = details.tasks[place] ?? {};
      const label = nodeLabel({ job: jobs[job]?.name ?? '', step, index }, jobs.length > 1);
      return { id: `n${place}`, label, detail: command === undefined ? `${tool} ${task}` : 'run' };
    }),
    edges: nodes.flatMap(({ inputs }, place) => inputs.map((input) => ({ from: `n${input}`, to: `n${place}` }))),
  };
}

/** Arrows run from a design or library to those that it uses. Each job has its own, as it may swap or change them. */
export function libraryGraph({ jobs, details }: Project): Graph {
  const nodes: GraphNode[] = [];
  const edges = new Map<string, Edge>();
  const users = new Map<Tree, { readonly id: string; readonly scopes: readonly Tree[] }>();
  const add = (tree: Tree, holders: readonly Tree[], label: string, detail: string | undefined) => {
    const user = { id: `n${nodes.length}`, scopes: [tree, ...holders] };
    nodes.push({ id: user.id, label, detail });
    users.set(tree, user);
    return user;
  };
  details.trees.forEach((tree, job) => add(tree, [], jobs[job]?.design ?? '', jobs[job]?.name));
  for (const [tree, { id: from, scopes }] of users) {
    for (const name of LIBRARY_KEYWORDS.flatMap((keypath) => wordsOf(valueAt(tree, ...keypath)))) {
      const depth = scopes.findIndex((scope) => treeAt(scope, ['library', name]));
      const library = treeAt(scopes[depth], ['library', name]);
      if (!isTree(library)) continue;
      const [version] = wordsOf(valueAt(library, 'package', 'version'));
      const { id: to } = users.get(library) ?? add(library, scopes.slice(depth), name, version);
      edges.set(`${from} ${to}`, { from, to });
    }
  }
  return { nodes, edges: [...edges.values()] };
}
