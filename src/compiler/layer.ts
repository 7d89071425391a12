/** A layer is what one file, job or `--set` says. Merged layers keep every edit, and so know each value's history. */
import type { Keyword, Value } from '../../schema/keyword.ts';
import type { GroupRole } from '../../schema/language.ts';
import type { Origin } from './source.ts';

export interface Item {
  readonly value: Value;
  readonly origin: Origin;
  /** For paths: already a project path, so neither variables nor globs are expanded again. */
  readonly resolved?: boolean;
}

export interface Edit {
  readonly operation: 'set' | 'add' | 'remove';
  /** A keyword that is not a list has one. */
  readonly items: readonly Item[];
  readonly origin: Origin;
}

export interface Setting {
  readonly kind: 'setting';
  readonly keyword: Keyword;
  readonly edits: readonly Edit[];
}

export interface Branch {
  readonly kind: 'branch';
  readonly children: Map<string, Entry>;
  /** Where it was first named. */
  readonly origin: Origin;
  readonly role?: GroupRole;
  /** A key or value in it was refused, so what seems to be missing from it needs no second error. */
  flawed?: boolean;
  /** The keys that were refused, or that an unknown key was most likely meant to be. */
  refused?: ReadonlySet<string>;
  /** The plain-list form of `input`, until `fileInputs` has sorted it into children. */
  plainList?: readonly Item[];
  /** What that list takes out of earlier layers' inputs. */
  exclusions?: Edit;
}

export type Entry = Branch | Setting;

export function branch(origin: Origin, role?: GroupRole): Branch {
  return { kind: 'branch', children: new Map(), origin, role };
}

export function setting(keyword: Keyword, origin: Origin, value: Value): Setting {
  return { kind: 'setting', keyword, edits: [{ operation: 'set', items: [{ value, origin }], origin }] };
}

/** A layer that holds one entry at a keypath. */
export function layerWith(origin: Origin, [name = '', ...rest]: readonly string[], entry: Entry): Branch {
  const layer = branch(origin);
  layer.children.set(name, rest.length === 0 ? entry : layerWith(origin, rest, entry));
  return layer;
}

export function entryAt(root: Entry | undefined, ...path: readonly string[]): Entry | undefined {
  let entry = root;
  for (const name of path) entry = entry?.kind === 'branch' ? entry.children.get(name) : undefined;
  return entry;
}

export function branchAt(root: Entry | undefined, ...path: readonly string[]): Branch | undefined {
  const entry = entryAt(root, ...path);
  return entry?.kind === 'branch' ? entry : undefined;
}

export function settingAt(root: Entry | undefined, ...path: readonly string[]): Setting | undefined {
  const entry = entryAt(root, ...path);
  return entry?.kind === 'setting' ? entry : undefined;
}

/** Whether an error has been reported that may be why nothing is at this keypath. */
export function isRefused(root: Branch | undefined, ...path: readonly string[]): boolean {
  let parent = root;
  for (const name of path) {
    if (parent?.refused?.has(name) ?? (parent?.role === 'input' && parent.flawed)) return true;
    parent = branchAt(parent, name);
  }
  return false;
}

export function branchesIn(parent: Branch | undefined): [string, Branch][] {
  return [...(parent?.children ?? [])].filter((pair): pair is [string, Branch] => pair[1].kind === 'branch');
}

export function settingsIn(parent: Branch | undefined): [string, Setting][] {
  return [...(parent?.children ?? [])].filter((pair): pair is [string, Setting] => pair[1].kind === 'setting');
}

/** The edits that still count: the last `set` and all after it. */
export function liveEdits({ edits }: Setting): readonly Edit[] {
  return edits.slice(
    Math.max(
      0,
      edits.findLastIndex(({ operation }) => operation === 'set'),
    ),
  );
}

/** The items of a keyword that is not a path. */
export function itemsOf(entry: Setting | undefined): readonly Item[] {
  let items: readonly Item[] = [];
  for (const edit of entry ? liveEdits(entry) : []) {
    if (edit.operation === 'remove') {
      const removed = new Set(edit.items.map(({ value }) => JSON.stringify(value)));
      items = items.filter(({ value }) => !removed.has(JSON.stringify(value)));
    } else items = items.length === 0 ? edit.items : [...items, ...edit.items];
  }
  return items;
}

export interface Text {
  readonly text: string;
  readonly origin: Origin;
}

export function textsAt(root: Entry | undefined, ...path: readonly string[]): Text[] {
  return itemsOf(settingAt(root, ...path)).map(({ value, origin }) => ({ text: String(value), origin }));
}

export function textAt(root: Entry | undefined, ...path: readonly string[]): Text | undefined {
  return textsAt(root, ...path)[0];
}

function withEdit(entry: Entry, edit: Edit): Entry {
  if (entry.kind === 'setting') return { ...entry, edits: [...entry.edits, edit] };
  return { ...entry, children: new Map(Array.from(entry.children, ([name, child]) => [name, withEdit(child, edit)])) };
}

/** What a later layer says of a step holds for all of its indexes, also where an earlier layer gave one its own value. */
function overruled(own: Branch, shared: Branch): Branch {
  const children = new Map(own.children);
  if (own.role === 'node') forgetReplaced(children, shared);
  for (const [name, entry] of children) {
    const later = shared.children.get(name);
    if (entry.kind === 'branch' && later?.kind === 'branch') children.set(name, overruled(entry, later));
    if (entry.kind !== 'setting' || later?.kind !== 'setting') continue;
    // An index that only edits a list gets the step's additions through the step.
    const replaces = [...entry.edits, ...later.edits].some(({ operation }) => operation === 'set');
    const edits = later.edits.filter(({ operation }) => replaces || operation === 'remove');
    children.set(name, { ...entry, edits: [...entry.edits, ...edits] });
  }
  return { ...own, children };
}

/** A later layer may turn a tool's step into a command or back, turn a pick round, or fix a swept variable. */
function forgetReplaced(step: Map<string, Entry>, later: Branch): void {
  const forget = (key: string, names: readonly string[]) => {
    const entry = step.get(key);
    if (entry?.kind === 'branch') step.set(key, without(entry, ...names));
  };
  if (later.children.has('run') && step.has('tool'))
    for (const name of ['tool', 'task', 'args', 'with']) step.delete(name);
  if (later.children.has('tool')) step.delete('run');
  if (entryAt(later, 'pick', 'min') ?? entryAt(later, 'pick', 'max')) forget('pick', ['min', 'max']);
  if (later.role === 'step') forget('sweep', [...(branchAt(later, 'with')?.children.keys() ?? [])]);
}

/** Neither side is changed; parts that only one side has are shared with the result. */
export function merge(earlier: Branch, later: Branch): Branch {
  const children = new Map(earlier.children);
  if (later.exclusions) {
    for (const [name, child] of children) children.set(name, withEdit(child, later.exclusions));
  }
  if (later.role === 'step' || later.role === 'node') forgetReplaced(children, later);
  if (later.role === 'step') {
    for (const [index, own] of branchesIn(earlier)) if (own.role === 'node') children.set(index, overruled(own, later));
  }
  for (const [name, entry] of later.children) {
    const before = children.get(name);
    if (before?.kind === 'branch' && entry.kind === 'branch') children.set(name, merge(before, entry));
    else if (before?.kind === 'setting' && entry.kind === 'setting') {
      children.set(name, { ...entry, edits: [...before.edits, ...entry.edits] });
    } else children.set(name, entry);
  }
  const [first, second] = [earlier.exclusions, later.exclusions];
  return {
    kind: 'branch',
    children,
    origin: earlier.origin,
    role: earlier.role ?? later.role,
    flawed: earlier.flawed === true || later.flawed === true,
    refused:
      earlier.refused && later.refused
        ? new Set([...earlier.refused, ...later.refused])
        : (earlier.refused ?? later.refused),
    // A step's own exclusions have yet to meet the job's inputs.
    exclusions: first && second ? { ...second, items: [...first.items, ...second.items] } : (first ?? second),
  };
}

export function without(parent: Branch, ...names: readonly string[]): Branch {
  const children = new Map(parent.children);
  for (const name of names) children.delete(name);
  return { ...parent, children };
}
