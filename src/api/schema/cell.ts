/** What is stored for one keyword: its fields, and its values by node. */
import type { Value, ValueType } from '../../../schema/keyword.ts';
import {
  VALUE_FIELDS,
  type Entry,
  type EntryFields,
  type NodeName,
  type NodeValue,
  type ValueField,
} from '../../exchange/entries.ts';
import { suggestion } from '../../formats/suggest.ts';
import { KeypathError, ValueError } from '../errors.ts';
import type { NodeOptions } from './types.ts';
import { converted, typeNamed } from './values.ts';

const FIELD_TYPES = new Map(
  Object.entries({
    type: 'str',
    pernode: '<never,optional,required>',
    scope: '<global,job,scratch>',
    require: 'bool',
    lock: 'bool',
    copy: 'bool',
    switch: '[str]',
    example: '[str]',
    shorthelp: 'str',
    help: 'str',
    notes: 'str',
    unit: 'str',
    hashalgo: 'str',
  }).map(([name, type]) => [name, typeNamed(type, name)]),
);
const [TEXT, TEXTS] = [typeNamed('str', ''), typeNamed('[str]', '')];

/** A value, or one item of a list. `serial` tells in which order files of different types were given. */
export type Item = Partial<Readonly<Record<ValueField, Value>>> & {
  readonly value: Value | null;
  readonly serial: number;
};

export interface Slot extends NodeName {
  readonly items: readonly Item[];
}

let lastSerial = 0;

/** `global` stands for no step or no index, as in a manifest. */
export function nodeNamed({ step, index }: NodeOptions): NodeName {
  if (step === undefined || step === 'global') return {};
  return index === undefined || index === 'global' ? { step } : { step, index: String(index) };
}

export function isValueField(field: string): field is ValueField {
  return (VALUE_FIELDS as readonly string[]).includes(field);
}

export class Cell {
  /** Both are replaced and never changed, so copies can share them. */
  fields: EntryFields;
  slots: readonly Slot[] = [];
  /** It differs from sc's declaration, so a manifest has to hold it even without a value. */
  isAltered: boolean;
  type: ValueType;

  constructor(fields: EntryFields, type: ValueType, isAltered: boolean) {
    [this.fields, this.type, this.isAltered] = [fields, type, isAltered];
  }

  static declared({ default: fallback, ...fields }: EntryFields, name: string): Cell {
    const cell = new Cell({ pernode: 'never', scope: 'job', require: false, lock: false }, TEXT, true);
    cell.setField('type', fields.type, name);
    if (cell.holdsPaths) cell.fields = { ...cell.fields, hashalgo: 'sha256', copy: false };
    for (const [field, value] of Object.entries(fields)) if (FIELD_TYPES.has(field)) cell.setField(field, value, name);
    cell.fields = {
      ...cell.fields,
      default: converted(fallback, cell.type, name) ?? (fields.type === 'bool' ? false : null),
    };
    return cell;
  }

  get isList(): boolean {
    return this.type.kind === 'list';
  }

  get itemKind(): ValueType['kind'] {
    return (this.type.kind === 'list' ? this.type.item : this.type).kind;
  }

  get holdsPaths(): boolean {
    return this.itemKind === 'file' || this.itemKind === 'dir';
  }

  copy(): Cell {
    return Object.assign(new Cell(this.fields, this.type, this.isAltered), { slots: this.slots });
  }

  checkAccess(field: string, { step, index }: NodeOptions, name: string): void {
    const refuse = (why: string) => new KeypathError(`${name} ${why}`);
    const { pernode } = this.fields;
    if (FIELD_TYPES.has(field)) {
      if (step !== undefined || index !== undefined) throw refuse(`has one ${field} for all nodes`);
      return;
    }
    const known = ['value', 'signature', ...(this.holdsPaths ? ['filehash', 'package'] : [])];
    if (this.itemKind === 'file') known.push('date', 'author');
    if (!known.includes(field))
      throw refuse(`has no field "${field}"${suggestion(field, [...known, ...FIELD_TYPES.keys()])}`);
    if (pernode === 'never' && (step ?? index) !== undefined) throw refuse("can't differ by step");
    if (pernode === 'required' && (step === undefined || index === undefined))
      throw refuse('needs a step and an index');
    if (step === undefined && index !== undefined) throw refuse('needs a step to go with the index');
    if (step === 'default' || index === 'default') throw refuse(`can't be used for a step or index named "default"`);
  }

  slotAt({ step, index }: NodeName): Slot | undefined {
    return this.slots.find((slot) => slot.step === step && slot.index === index);
  }

  /** The node's own, else its step's, else the global one. */
  slotFor(node: NodeName): Slot | undefined {
    if (this.fields.pernode === 'required') return this.slotAt(node);
    return this.slotAt(node) ?? this.slotAt({ step: node.step }) ?? this.slotAt({});
  }

  /** Without items, the node's value is taken away. */
  put(node: NodeName, items?: readonly Item[]): void {
    const old = this.slotAt(node);
    const slots = items ? [{ ...node, items }] : [];
    this.slots = old ? this.slots.flatMap((slot) => (slot === old ? slots : slot)) : [...this.slots, ...slots];
  }

  itemsOf(given: unknown, name: string): Item[] {
    const value = converted(given, this.type, name, this.fields.unit);
    return (this.isList ? (value as Value[]) : [value]).map((each) => ({ value: each, serial: ++lastSerial }));
  }

  defaultItems(): Item[] {
    return this.itemsOf(this.fields.default, 'the default');
  }

  read(items: readonly Item[], field: ValueField | 'value' = 'value'): unknown {
    const all = items.map((item) => structuredClone(item[field]) ?? (field === 'author' ? [] : undefined));
    return this.isList ? all : all[0];
  }

  /** `given` has one entry for each item of a list. */
  annotated(items: readonly Item[], field: ValueField, given: unknown, name: string): Item[] {
    const each: readonly unknown[] = this.isList && Array.isArray(given) ? given : [given];
    if (each.length !== items.length)
      throw new ValueError(`${name} has ${items.length} values, and needs one ${field} for each`);
    const type = field === 'author' ? TEXTS : TEXT;
    return items.map((item, at) => ({
      ...item,
      [field]: converted(each[at], type, `the ${field} of ${name}`) ?? undefined,
    }));
  }

  getField(field: string): unknown {
    const value = structuredClone(this.fields[field as keyof EntryFields]);
    return value ?? (FIELD_TYPES.get(field)?.kind === 'list' ? [] : undefined);
  }

  setField(field: string, given: unknown, name: string): void {
    const value = converted(given, FIELD_TYPES.get(field) ?? TEXT, `the ${field} of ${name}`);
    if (field === 'type' && value !== this.fields.type) {
      if (this.fields.type !== undefined) throw new ValueError(`the type of ${name} can't be changed`);
      this.type = typeNamed(value, name);
    }
    if (value === (this.fields[field as keyof EntryFields] ?? null)) return;
    this.fields = { ...this.fields, [field]: value ?? undefined };
    this.isAltered = true;
  }

  /** Stores one of a manifest's values. There, all authors of a list's files are in one list. */
  load({ value, step, index, ...notes }: NodeValue, name: string): void {
    let items = this.itemsOf(value, name);
    for (const field of VALUE_FIELDS.filter((each) => notes[each] !== undefined)) {
      const given = this.isList ? items.map((_item, at) => [notes[field]].flat()[at]) : notes[field];
      items = this.annotated(items, field, given, name);
    }
    this.put(nodeNamed({ step, index }), items);
  }

  entry(keypath: readonly string[]): Entry {
    const values = this.slots.map(({ items, ...node }) => {
      const stored = (field: ValueField | 'value') => {
        const all = items.map((item) => item[field] ?? (field === 'author' ? [] : null));
        return this.isList ? all : (all[0] ?? null);
      };
      const notes = VALUE_FIELDS.filter((field) => items.some((item) => item[field] !== undefined));
      return {
        ...node,
        value: stored('value') as Value,
        ...Object.fromEntries(notes.map((field) => [field, stored(field)])),
      };
    });
    return { keypath, values, fields: this.fields };
  }
}
