/** Reads and writes keywords by SiliconCompiler's rules, with no types in the way. */
import { entryName, type Entry, type NodeName } from '../../exchange/entries.ts';
import { KeypathError, ValueError } from '../errors.ts';
import { Cell, isValueField, nodeNamed, type Item, type Slot } from './cell.ts';
import { cellsUnder, Group, PATTERN } from './group.ts';
import type { JournalEntry, NodeOptions, SetOptions } from './types.ts';

export type Keys = readonly string[];
export type Access = NodeOptions & SetOptions & { readonly field?: string };

/** The values that modules give. They lie beneath the store's own. */
export interface Beneath {
  /** For keywords at or under this keypath. */
  values(keypath: Keys): readonly Group[];
  /** What the flow's steps set for themselves. */
  nodeValues(): Group | undefined;
}

export class Store {
  root = Group.standard();
  /** Grows with each change. */
  revision = 0;
  beneath: Beneath | undefined;
  journal: { entries: JournalEntry[]; readonly types: readonly JournalEntry['type'][] } | undefined;
  /** For paths that are given without one. */
  source: string | undefined;

  /** The store's own tree first. */
  layers(keypath: Keys): Group[] {
    return [this.root, ...(this.beneath?.values(keypath) ?? [])];
  }

  slotFor(keypath: Keys, node: NodeName): Slot | undefined {
    const slotIn = (layer: Group | undefined) => {
      const cell = layer?.find(keypath);
      return cell instanceof Cell ? cell.slotFor(node) : undefined;
    };
    const { fields } = this.root.cellAt(keypath);
    const own = this.root.cellAt(keypath).slotFor(node);
    if (own?.step !== undefined || fields.pernode === 'required') return own;
    const ofStep = node.step === undefined ? undefined : slotIn(this.beneath?.nodeValues());
    return ofStep ?? own ?? this.beneath?.values(keypath).map(slotIn).find(Boolean);
  }

  get(keypath: Keys, access: Access = {}): unknown {
    const { field = 'value' } = access;
    const cell = this.root.cellAt(keypath);
    cell.checkAccess(field, access, entryName(keypath));
    this.note('get', keypath, access);
    if (field !== 'value' && !isValueField(field)) return cell.getField(field);
    return cell.read(this.slotFor(keypath, nodeNamed(access))?.items ?? cell.defaultItems(), field);
  }

  isSet(keypath: Keys, node: NodeName): boolean {
    return (this.root.cellAt(keypath).slotAt(node) ?? this.slotFor(keypath, {})) !== undefined;
  }

  set(keypath: Keys, given: unknown, access: Access = {}): boolean {
    const { field = 'value', clobber = true } = access;
    if (this.root.cellAt(keypath).fields.lock && field !== 'lock') return false;
    if (!clobber && this.isSet(keypath, nodeNamed(access))) return false;
    return this.write('set', keypath, given, access);
  }

  add(keypath: Keys, given: unknown, access: Access = {}): boolean {
    return !this.root.cellAt(keypath).fields.lock && this.write('add', keypath, given, access);
  }

  unset(keypath: Keys, access: NodeOptions = {}): boolean {
    const cell = this.root.cellAt(keypath);
    if (cell.fields.lock) return false;
    const isNode = access.step !== undefined || access.index === undefined;
    if (isNode && cell.slotAt(nodeNamed(access))) this.root.change(keypath, (own) => own.put(nodeNamed(access)));
    this.note('unset', keypath, access);
    return true;
  }

  remove(keypath: Keys): boolean {
    const [parent, name = PATTERN] = [this.root.lookUp(keypath.slice(0, -1)), keypath.at(-1)];
    this.root.lookUp(keypath);
    if (parent instanceof Cell || !parent.takesAnyName || name === PATTERN || !this.root.find(keypath)) return false;
    const isLocked = ([inner, cell]: readonly [Keys, Cell]) => cell.fields.lock && inner.at(-1) !== 'schemaversion';
    if (cellsUnder(this.root, keypath).some(isLocked)) return false;
    parent.children.delete(name);
    this.note('remove', keypath, {});
    return true;
  }

  graft(keypath: Keys, entry: Group | Cell): void {
    this.root.insert(keypath, entry);
    this.revision++;
  }

  names(keypath: Keys): string[] {
    const found = this.layers(keypath).map((layer) => layer.find(keypath));
    if (!found.some(Boolean)) found.push(this.root.lookUp(keypath));
    return [...new Set(found.flatMap((group) => (group instanceof Group ? group.names : [])))];
  }

  /** Each keyword that a manifest has to hold, with the values of all layers. */
  cells(keypath: Keys = []): (readonly [Keys, Cell])[] {
    const merged = new Map<string, readonly [Keys, Cell]>();
    const ofSteps = this.beneath?.nodeValues();
    for (const layer of [...this.layers(keypath), ...(ofSteps ? [ofSteps] : [])]) {
      for (const [inner, cell] of cellsUnder(layer, keypath)) {
        if (cell.slots.length === 0 && !cell.isAltered) continue;
        const key = JSON.stringify(inner);
        const [, above = cell.copy()] = merged.get(key) ?? [];
        for (const { items, ...node } of cell.slots)
          if (!above.slotAt(node) && !above.slotAt({ step: node.step ?? '' })) above.put(node, items);
        merged.set(key, [inner, above]);
      }
    }
    return [...merged.values()];
  }

  entries(keypath: Keys = []): Entry[] {
    return this.cells(keypath).map(([inner, cell]) => cell.entry(inner));
  }

  private write(type: 'set' | 'add', keypath: Keys, given: unknown, access: Access): boolean {
    const { field = 'value' } = access;
    const [name, node] = [entryName(keypath), nodeNamed(access)];
    const source = access.package ?? this.source;
    this.root.change(keypath, (cell) => {
      cell.checkAccess(field, access, name);
      const isList = field === 'value' ? cell.isList : ['switch', 'example', 'author'].includes(field);
      if (type === 'add' && !isList) throw new ValueError(`the ${field} of ${name} is no list to add to`);
      const extended = (old: unknown) => (type === 'add' ? [old ?? [], given].flat() : given);
      const present = () => (node.step === undefined ? this.slotFor(keypath, {}) : cell.slotAt(node))?.items;
      if (field === 'value') {
        const items = cell
          .itemsOf(given, name)
          .map((item): Item => (cell.holdsPaths ? { ...item, package: source } : item));
        cell.put(node, type === 'add' ? [...(present() ?? cell.defaultItems()), ...items] : items);
      } else if (isValueField(field)) {
        const items = present();
        if (!items) throw new KeypathError(`${entryName(keypath, node)} has no value to give a ${field}`);
        const added = items.map((item) => extended(item[field]));
        cell.put(node, cell.annotated(items, field, type === 'set' ? given : cell.isList ? added : added[0], name));
      } else cell.setField(field, extended(cell.getField(field)), name);
    });
    this.note(type, keypath, access, given);
    const cell = this.root.cellAt(keypath);
    if (field === 'value' && source !== undefined && cell.holdsPaths)
      this.note('set', keypath, { ...access, field: 'package' }, cell.read(cell.slotAt(node)?.items ?? [], 'package'));
    return true;
  }

  private note(type: JournalEntry['type'], key: Keys, { field = 'value', step, index }: Access, given?: unknown): void {
    if (type !== 'get') this.revision++;
    if (!this.journal?.types.includes(type)) return;
    const named = type === 'unset' || type === 'remove' ? null : field;
    const value: unknown = JSON.parse(JSON.stringify(given ?? null));
    this.journal.entries.push({ type, key: [...key], value, field: named, step: step ?? null, index: index ?? null });
  }
}
