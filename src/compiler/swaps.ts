/** `option.swaplibrary`, which is applied to every `option.library` of a job, so that nothing later need know of it. */
import { suggestion } from '../formats/suggest.ts';
import { branchAt, branchesIn, itemsOf, settingAt, settingsIn, type Branch, type Item, type Setting } from './layer.ts';
import type { Problems } from './source.ts';

/** Each replaced library with its last replacement, since a replacement may itself be replaced. */
function readSwaps(job: Branch, problems: Problems): Map<string, Item> {
  const direct = new Map<string, Item>();
  for (const [name, entry] of settingsIn(branchAt(job, 'option', 'swaplibrary'))) {
    const [item] = itemsOf(entry);
    // Swapping a library for itself undoes an earlier layer's swap.
    if (item && item.value !== name) direct.set(name, item);
  }
  const swaps = new Map<string, Item>();
  for (const [name, first] of direct) {
    const chain = new Set([name]);
    let last = first;
    for (let next = direct.get(String(last.value)); next; next = direct.get(String(last.value))) {
      if (chain.has(String(last.value))) break;
      chain.add(String(last.value));
      last = next;
    }
    if (!chain.has(String(last.value))) swaps.set(name, last);
    else problems.error(first.origin, `these swaps go round in a cycle: ${[...chain, String(last.value)].join(' → ')}`);
  }
  return swaps;
}

class Swapper {
  /** Every library that the job declares or names. */
  readonly known = new Set<string>();
  private readonly swaps: ReadonlyMap<string, Item>;
  private readonly problems: Problems;

  constructor(swaps: ReadonlyMap<string, Item>, problems: Problems) {
    this.swaps = swaps;
    this.problems = problems;
  }

  /** `tree` is the job's or a library's. */
  inTree(tree: Branch, owner?: string): Branch {
    const swapped = this.inOption(tree, (used) => this.inResult(used, owner));
    const libraries = branchAt(tree, 'library');
    const flows = branchAt(tree, 'flowgraph');
    const misplaced = owner === undefined ? undefined : branchAt(tree, 'option', 'swaplibrary');
    if (misplaced) this.problems.error(misplaced.origin, 'option.swaplibrary holds for a whole job; set it there');
    for (const [name] of branchesIn(libraries)) this.known.add(name);
    if (libraries)
      swapped.children.set(
        'library',
        mapBranches(libraries, (library, name) => this.inTree(library, name)),
      );
    if (flows && this.swaps.size > 0) swapped.children.set('flowgraph', this.inSteps(flows));
    return swapped;
  }

  private inSteps(parent: Branch): Branch {
    const isStep = parent.role === 'step' || parent.role === 'node';
    return mapBranches(parent, (child, name) =>
      isStep && name === 'set' ? this.inOption(child, (used) => this.inEdits(used)) : this.inSteps(child),
    );
  }

  private inOption(tree: Branch, change: (used: Setting) => Setting): Branch {
    const children = new Map(tree.children);
    const option = branchAt(tree, 'option');
    const used = settingAt(option, 'library');
    if (option && used)
      children.set('option', { ...option, children: new Map(option.children).set('library', change(used)) });
    return { ...tree, children };
  }

  /** As one more edit, so that the list's history shows the swap. */
  private inResult(used: Setting, owner?: string): Setting {
    const before = itemsOf(used);
    const after = before.map((item) => this.swap(item, owner));
    const changed = after.find((item, at) => item !== before[at]);
    if (!changed) return used;
    const items = [...new Map(after.map((item) => [item.value, item])).values()];
    return { ...used, edits: [...used.edits, { operation: 'set', items, origin: changed.origin }] };
  }

  /** A step's edits build on the job's list, which is swapped already. */
  private inEdits(used: Setting): Setting {
    const edits = used.edits.map((edit) => ({ ...edit, items: edit.items.map((item) => this.swap(item)) }));
    return { ...used, edits };
  }

  private swap(item: Item, owner?: string): Item {
    this.known.add(String(item.value));
    const replacement = this.swaps.get(String(item.value));
    // A replacement may wrap the library that it stands in for.
    return replacement && replacement.value !== owner ? replacement : item;
  }
}

function mapBranches(parent: Branch, change: (child: Branch, name: string) => Branch): Branch {
  const children = new Map(parent.children);
  for (const [name, child] of branchesIn(parent)) children.set(name, change(child, name));
  return { ...parent, children };
}

export function swapLibraries(job: Branch, problems: Problems): Branch {
  const swaps = readSwaps(job, problems);
  const swapper = new Swapper(swaps, problems);
  const swapped = swapper.inTree(job);
  for (const [name, entry] of settingsIn(branchAt(job, 'option', 'swaplibrary'))) {
    if (swapper.known.has(name)) continue;
    const { origin } = entry.edits.at(-1) ?? job;
    // No error, since the swap may be meant for other jobs.
    problems.warn(origin, `there is no library "${name}" to swap${suggestion(name, swapper.known)}`);
  }
  return swaps.size > 0 ? swapped : job;
}
