/** The libraries that a design uses, directly or through others. */
import { isTree, treeAt, valueAt, wordsOf, type Tree } from './project.ts';

export interface UsedLibrary {
  readonly name: string;
  readonly tree: Tree;
}

/** Each once, after those that it uses. A library's own libraries are looked up first, then those of its holders. */
export function usedLibraries(design: Tree): UsedLibrary[] {
  const used: UsedLibrary[] = [];
  const seen = new Set<Tree>();
  const visit = (user: Tree, scopes: readonly Tree[]) => {
    for (const name of wordsOf(valueAt(user, 'option', 'library'))) {
      const depth = scopes.findIndex((scope) => treeAt(scope, ['library', name]));
      const tree = treeAt(scopes[depth], ['library', name]);
      if (!isTree(tree) || seen.has(tree)) continue;
      seen.add(tree);
      visit(tree, [tree, ...scopes.slice(depth)]);
      used.push({ name, tree });
    }
  };
  visit(design, [design]);
  return used;
}
