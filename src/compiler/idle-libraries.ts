/** A library that a job declares and never names must not cost a download. */
import { branchAt, branchesIn, itemsOf, without, type Branch, type Entry, type Item } from './layer.ts';
import { PACKAGE_SCHEME } from './paths.ts';
import { wordsOf } from './project.ts';

function declaredIn(tree: Branch): [string, Branch][] {
  return branchesIn(branchAt(tree, 'library')).flatMap(([name, library]) => [[name, library], ...declaredIn(library)]);
}

function valuesIn(entry: Entry): string[] {
  return entry.kind === 'setting'
    ? itemsOf(entry).flatMap(({ value }) => wordsOf(value))
    : [...entry.children.values()].flatMap(valuesIn);
}

/** Any value may name a library: `option.library`, `asic.logiclib`, a task's variable, or a keypath in a command. */
export function idleLibraries(job: Branch): Set<string> {
  const declared = declaredIn(job);
  const idle = new Set(declared.map(([name]) => name));
  const users = [job];
  for (const user of users) {
    const values = valuesIn(without(user, 'library', 'package'));
    const names = new Set(values);
    const keypaths = values.filter((value) => /library[.,]/.test(value)).join('\n');
    for (const [name, library] of declared) {
      const isNamed = names.has(name) || keypaths.includes(`library.${name}.`) || keypaths.includes(`library,${name},`);
      if (!isNamed || users.includes(library)) continue;
      idle.delete(name);
      users.push(library);
    }
  }
  return idle;
}

const isElsewhere = ({ value }: Item) => String(value).replace(/^!/, '').startsWith(PACKAGE_SCHEME);

/** A copy whose branches can be changed. It lacks the `pkg://` paths of the libraries in `idle`. */
export function copyLayer(layer: Branch, idle: ReadonlySet<string>): Branch {
  const copy = (parent: Branch, isIdle: boolean, holds: 'tree' | 'libraries' | 'other'): Branch => {
    const kept = (items: readonly Item[]) => (isIdle ? items.filter((item) => !isElsewhere(item)) : items);
    const children = new Map<string, Entry>();
    for (const [name, child] of parent.children) {
      if (child.kind === 'setting') {
        const edits = isIdle ? child.edits.map((edit) => ({ ...edit, items: kept(edit.items) })) : child.edits;
        children.set(name, { ...child, edits });
      } else if (holds === 'libraries') children.set(name, copy(child, idle.has(name), 'tree'));
      else children.set(name, copy(child, isIdle, holds === 'tree' && name === 'library' ? 'libraries' : 'other'));
    }
    return { ...parent, children, plainList: parent.plainList && kept(parent.plainList) };
  };
  return copy(layer, false, 'tree');
}
