/** Copies a module object into the chip that uses it. Later changes to the object don't reach the chip. */
import { KeypathError } from '../errors.ts';
import { cellsUnder, Group } from '../schema/group.ts';
import { movedPath, type Setup } from './setup.ts';

export type ModuleKind = 'chip' | 'library' | 'pdk' | 'fpga' | 'flowgraph' | 'checklist';

const LIBRARY_ROOTS = ['design', 'output', 'option', 'asic', 'fpga', 'package'];
/** What a flow brings along: its own tools, and the values of its steps. */
const NOT_OF_A_FLOW = ['design', 'flowgraph', 'library', 'history', 'metric', 'record'];

/** Where a copied path was first written, so that it keeps its file through any number of modules. */
const origins = new WeakMap<object, { readonly written: string; readonly folder: string }>();

function movedCopy({ store, folder }: Setup, to: string, hasFolder: boolean): Group {
  const root = store.root.copy();
  for (const [keypath, cell] of root.cells()) {
    const isSource = keypath.at(-1) === 'path' && keypath.at(-3) === 'source';
    const isInNode = keypath[0] === 'tool' && ['input', 'output', 'report'].includes(keypath[4] ?? '');
    if ((!cell.holdsPaths || isInNode) && !isSource) continue;
    for (const { items, ...node } of cell.slots) {
      const moved = items.map((item) => {
        const stays =
          item.package !== undefined || item.value === null || (isSource && String(item.value).includes(':'));
        const origin = origins.get(item) ?? (hasFolder ? { written: String(item.value), folder } : undefined);
        if (stays || !origin) return item;
        const value = origin.folder === to ? origin.written : movedPath(origin.written, origin.folder, to);
        const copy = { ...item, value };
        origins.set(copy, origin);
        return copy;
      });
      cell.put(node, moved);
    }
  }
  return root;
}

/** `hasFolder` is false for a module whose paths are to count from the folder of the chip. */
export function importModule(chip: Setup, module: Setup, kind: ModuleKind, hasFolder: boolean): void {
  const { store } = chip;
  const name = module.text('design') ?? '';
  const root = movedCopy(module, chip.folder, hasFolder);
  const graft = (...keypath: string[]) => store.graft(keypath, root.lookUp(keypath));
  const namesUnder = (...keypath: string[]) => (root.lookUp(keypath) as Group).names;
  if (kind !== 'chip' && kind !== 'library' && !root.find([kind, name]))
    throw new KeypathError(`the module ${name} sets nothing under ${kind}.${name}`);

  for (const source of namesUnder('package', 'source'))
    if (!store.root.find(['package', 'source', source])) graft('package', 'source', source);
  if (kind !== 'chip' && module.use.length > 0) chip.useModules(...module.use);
  for (const library of namesUnder('library')) graft('library', library);
  if (kind === 'chip' || kind === 'library') {
    // A chip is used as a finished block, so its sources stay out.
    const library = Group.standard();
    for (const part of [...LIBRARY_ROOTS, ...(kind === 'library' ? ['input'] : [])])
      library.insert([part], root.lookUp([part]));
    for (const [, cell] of kind === 'chip' ? library.cells() : [])
      cell.slots = cell.slots.filter(({ step }) => step === undefined);
    for (const option of ['flow', 'from', 'to', 'prune']) library.change(['option', option], (cell) => cell.put({}));
    store.graft(['library', name], library);
    return;
  }
  graft(kind, name);
  const others = kind === 'flowgraph' ? root.names.filter((each) => !NOT_OF_A_FLOW.includes(each)) : [];
  for (const [keypath, { slots }] of others.flatMap((each) => cellsUnder(root, [each])))
    for (const { items, ...node } of slots)
      if ((keypath[0] === 'tool' || node.step !== undefined) && !store.root.cellAt(keypath).slotAt(node))
        store.root.change(keypath, (cell) => cell.put(node, items));
}
