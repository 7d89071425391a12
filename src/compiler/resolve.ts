/** From merged edits to final values: the resolved keyword tree. */
import type { Keyword, Value } from '../../schema/keyword.ts';
import { keywordTree, type Shape } from '../../schema/language.ts';
import type { Context } from './context.ts';
import { childShape } from './keypath.ts';
import { branchAt, itemsOf, liveEdits, merge, type Branch, type Setting } from './layer.ts';
import type { Wanted } from './paths.ts';
import { isTree, namesAt, treeAt, valueAt, wordsOf, type Tree } from './project.ts';

/** Typed as files, but they name what lies in a node's folder. */
const NODE_FILES = /^tool\.<\w+>\.task\.<\w+>\.(?:input|output|report\.)/;
const PLACES = ['option.builddir', 'option.cachedir', 'option.credentials'];
const ENVIRONMENT = /^(?:option|tool\.<\w+>\.task\.<\w+>)\.env\.|^tool\.<\w+>\.licenseserver\./;

type Treatment = Wanted | 'environment' | 'plain';
const treatments = new Map<Keyword, Treatment>();

function decideTreatment({ path, type }: Keyword): Treatment {
  const keypath = path.join('.');
  const { kind } = type.kind === 'list' ? type.item : type;
  if (ENVIRONMENT.test(keypath)) return 'environment';
  if ((kind !== 'file' && kind !== 'dir') || NODE_FILES.test(keypath)) return 'plain';
  if (PLACES.includes(keypath)) return 'place';
  return path.at(-1) === 'sources' ? 'contents' : kind === 'dir' ? 'folder' : 'file';
}

export function treatmentOf(keyword: Keyword): Treatment {
  const treatment = treatments.get(keyword) ?? decideTreatment(keyword);
  treatments.set(keyword, treatment);
  return treatment;
}

function neededWhen({ path }: Keyword): 'now' | 'by a node' {
  return (path[0] === 'tool' && path.length === 3) || path[0] === 'package' ? 'now' : 'by a node';
}

export function resolveSetting(entry: Setting, { paths, problems }: Context): Value | undefined {
  const treatment = treatmentOf(entry.keyword);
  const items =
    treatment === 'plain' || treatment === 'environment'
      ? itemsOf(entry)
      : paths.resolve(liveEdits(entry), treatment, neededWhen(entry.keyword));
  const values = items.map(({ value, origin }) =>
    treatment === 'environment' ? (paths.expandVariables(String(value), origin) ?? '') : value,
  );
  if (entry.keyword.type.kind === 'list') return values;
  if (items[1]) problems.error(items[1].origin, `this matches ${items.length} paths, and one is wanted`);
  return values[0];
}

/** `base` holds the job's edits, on which a step's `{add: …}` builds. */
export function resolveBranch(parent: Branch, context: Context, base?: Branch): Tree {
  if (base && parent.exclusions) return resolveBranch(merge(base, parent), context);
  const tree: Tree = {};
  for (const [name, entry] of parent.children) {
    const under = base?.children.get(name);
    const value =
      entry.kind === 'branch'
        ? resolveBranch(entry, context, branchAt(under))
        : resolveSetting(
            under?.kind === 'setting' ? { ...entry, edits: [...under.edits, ...entry.edits] } : entry,
            context,
          );
    if (value !== undefined) tree[name] = value;
  }
  return tree;
}

/** Under a name, such as a task's, defaults appear only where the name does. */
function fillDefaults(tree: Tree, shape: Shape): void {
  if (shape.kind !== 'group') return;
  for (const [name, field] of shape.fields) {
    if (field.kind === 'leaf' && field.keyword.default !== undefined) tree[name] ??= field.keyword.default;
    if (field.kind === 'leaf' || tree[name] !== undefined) continue;
    const defaults: Tree = {};
    fillDefaults(defaults, field);
    if (Object.keys(defaults).length > 0) tree[name] = defaults;
  }
  for (const [name, child] of Object.entries(tree)) {
    const childGroup = childShape(shape, name);
    if (childGroup && isTree(child)) fillDefaults(child, childGroup);
  }
}

/** The order says something only when there are RTL files of several types. Then it lists exactly those. */
function tidyLibrary(tree: Tree): void {
  delete tree.clock;
  delete tree.flowgraph;
  const types = namesAt(tree, 'input', 'rtl');
  const { option } = tree;
  if (isTree(option) && option.sourceorder !== undefined) {
    const files = new Set(types.flatMap((type) => wordsOf(valueAt(tree, 'input', 'rtl', type))));
    const ordered = wordsOf(valueAt(option, 'sourceorder')).filter((file) => files.has(file));
    if (types.length > 1) option.sourceorder = [...new Set([...ordered, ...files])];
    else delete option.sourceorder;
    if (Object.keys(option).length === 0) delete tree.option;
  }
  for (const name of namesAt(tree, 'library')) {
    const library = treeAt(tree, ['library', name]);
    if (isTree(library)) tidyLibrary(library);
  }
}

export function resolveJobTree(job: Branch, context: Context): Tree {
  const tree = resolveBranch(job, context);
  tidyLibrary(tree);
  fillDefaults(tree, keywordTree);
  return tree;
}
