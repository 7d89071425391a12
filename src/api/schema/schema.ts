/** The keywords and their values, typed. `Chip` adds the building. */
/* eslint-disable @typescript-eslint/no-unnecessary-type-parameters -- Spreading every keypath in their place is slow to check. */
import path from 'node:path';
import { dataAt, isData } from '../../exchange/data.ts';
import { entryName, type Entry } from '../../exchange/entries.ts';
import { KeypathError } from '../errors.ts';
import { Cell, nodeNamed } from './cell.ts';
import { cellsUnder, Group, PATTERN } from './group.ts';
import { isDeclared, journalIn, manifestData, readManifest, replay, writeManifest } from './manifests.ts';
import { parameterOf } from './parameter.ts';
import { Store, type Access } from './store.ts';
import type {
  Added,
  Declaration,
  Declared,
  FieldOptions,
  Fields,
  Given,
  GlobalKeypath,
  JournalEntry,
  Keypath,
  NodeOptions,
  OptionsAt,
  Parameter,
  SetOptions,
  ValueAt,
} from './types.ts';

interface OfJob {
  /** Reads what an earlier `run()` of that job left. */
  readonly job?: string;
}

type KeysWith<Options> = string[] | [...string[], Options];

/** @internal No value is a mapping, so one at the end holds the options. */
export function splitOptions<Options extends object>(args: readonly unknown[]): [unknown[], Partial<Options>] {
  const last = args.at(-1);
  const isOptions = isData(last) && [Object.prototype, null].includes(Object.getPrototypeOf(last) as object | null);
  return isOptions ? [args.slice(0, -1), last as Partial<Options>] : [[...args], {}];
}

/** @internal */
export function keysOf(parts: readonly unknown[], { job }: OfJob = {}): string[] {
  if (!parts.every((part) => typeof part === 'string'))
    throw new KeypathError('each part of a keypath must be a string');
  return [...(job === undefined ? [] : ['history', job]), ...parts];
}

export class Schema {
  /** @internal */
  readonly store = new Store();

  /** The value for a step and index, else the step's, else the global one, else the default. */
  get<const Path extends GlobalKeypath>(...keypath: Path): ValueAt<Path>;
  get<const Path extends Keypath, Field extends keyof Fields>(
    ...args: [...Path, FieldOptions<Field> & OfJob]
  ): Fields[Field];
  get<const Path extends Keypath>(...args: [...Path, OptionsAt<Path, OfJob>]): ValueAt<Path>;
  get(...args: unknown[]): unknown {
    const [keypath, options] = splitOptions<Access & OfJob>(args);
    return this.store.get(this.keysIn(keypath, options), options);
  }

  /** False when the keyword is locked, or `clobber` kept its value. */
  set<const Path extends GlobalKeypath>(...args: [...Path, Given<ValueAt<Path>>]): boolean;
  set<const Path extends Keypath, Field extends keyof Fields>(
    ...args: [...Path, Given<Fields[Field]>, FieldOptions<Field>]
  ): boolean;
  set<const Path extends Keypath>(...args: [...Path, Given<ValueAt<Path>>, OptionsAt<Path, SetOptions>]): boolean;
  set(...args: unknown[]): boolean {
    const [parts, options] = splitOptions<Access>(args);
    return this.store.set(keysOf(parts.slice(0, -1)), parts.at(-1), options);
  }

  /** Appends to a list. False when the keyword is locked. */
  add<const Path extends GlobalKeypath>(...args: [...Path, Added<ValueAt<Path>>]): boolean;
  add<const Path extends Keypath>(
    ...args: [...Path, Given<string[]>, FieldOptions<'switch' | 'example' | 'author'>]
  ): boolean;
  add<const Path extends Keypath>(
    ...args: [...Path, Added<ValueAt<Path>>, OptionsAt<Path, Pick<SetOptions, 'package'>>]
  ): boolean;
  add(...args: unknown[]): boolean {
    const [parts, options] = splitOptions<Access>(args);
    return this.store.add(keysOf(parts.slice(0, -1)), parts.at(-1), options);
  }

  /** Takes away the value that was set for exactly this node. False when the keyword is locked. */
  unset(...args: Keypath | [...Keypath, NodeOptions]): boolean;
  unset(...args: unknown[]): boolean {
    const [keypath, options] = splitOptions<NodeOptions>(args);
    return this.store.unset(keysOf(keypath), options);
  }

  /** Takes away a name, such as a tool's, with all under it. False when there is none, or a part is locked. */
  remove(...keypath: string[]): boolean {
    return this.store.remove(keysOf(keypath));
  }

  /** With `defaultValid`, a name need not be in use yet. With `checkComplete`, it must be a keyword and no group. */
  valid(...args: KeysWith<OfJob & { readonly defaultValid?: boolean; readonly checkComplete?: boolean }>): boolean {
    const [parts, options] = splitOptions<OfJob & { defaultValid: boolean; checkComplete: boolean }>(args);
    const keypath = keysOf(parts, options);
    const { root } = this.store;
    if (!isDeclared(root, keypath) || (options.checkComplete && root.lookUp(keypath) instanceof Group)) return false;
    return options.defaultValid === true || this.store.layers(keypath).some((layer) => layer.find(keypath));
  }

  /** The names directly under a keypath. */
  getKeys(...args: KeysWith<OfJob>): string[] {
    return this.store.names(this.keysIn(...splitOptions<OfJob>(args)));
  }

  /** Every keypath under a prefix, without the prefix. `default` stands for any name. */
  allKeys(...args: KeysWith<{ readonly includeDefault?: boolean }>): string[][] {
    const [parts, { includeDefault = true }] = splitOptions<{ includeDefault: boolean }>(args);
    const prefix = keysOf(parts);
    const all = this.store
      .layers(prefix)
      .flatMap((layer) => cellsUnder(layer, prefix).map(([keypath]) => keypath.slice(prefix.length)))
      .filter((keypath) => keypath.length > 0 && (includeDefault || !keypath.includes(PATTERN)));
    return [...new Map(all.map((keypath) => [JSON.stringify(keypath), keypath])).values()];
  }

  /** A copy of that part of the JSON manifest. */
  getDict(...keypath: string[]): Record<string, unknown> {
    const found = dataAt(manifestData(this.store, this.store.entries(keysOf(keypath))), ...keypath);
    return isData(found) ? found : {};
  }

  help(...keypath: Keypath): string;
  help(...keypath: string[]): string {
    const { fields } = this.store.root.cellAt(keysOf(keypath));
    const facts = {
      Type: fields.type,
      Unit: fields.unit,
      Default: fields.default === null ? undefined : JSON.stringify(fields.default),
      'Per node': fields.pernode,
      Switch: fields.switch?.join(', '),
    };
    const lines = Object.entries(facts).flatMap(([label, text]) => (text ? `${label}: ${text}` : []));
    return [entryName(keypath), fields.help ?? fields.shorthelp ?? [], lines].flat().join('\n');
  }

  /** Any keyword, also one of one's own. Only a keypath that sc knows gives it a type. */
  parameter<const Path extends Keypath>(...keypath: Path): Parameter<ValueAt<Path>>;
  parameter(...keypath: string[]): Parameter;
  parameter(...keypath: string[]): unknown {
    return parameterOf(this.store, keysOf(keypath));
  }

  /** Adds a keyword of one's own. Manifests hold it, and builds don't see it. */
  define<const Given extends Declaration>(
    keypath: readonly string[],
    declaration: Given,
  ): Parameter<Declared<Given['type']>>;
  define(keypath: readonly string[], declaration: Declaration): unknown {
    const [keys, name] = [keysOf(keypath), entryName(keypath)];
    if (isDeclared(this.store.root, keys)) throw new KeypathError(`"${name}" is already defined`);
    this.store.graft(keys, Cell.declared(declaration as Entry['fields'] & object, name));
    return parameterOf(this.store, keys);
  }

  /** Takes away a keyword of one's own, or one that a manifest brought. */
  undefine(...keypath: string[]): void {
    const parent = this.store.root.find(keysOf(keypath).slice(0, -1));
    if (
      isDeclared(Group.standard(), keypath) ||
      !(parent instanceof Group) ||
      !parent.children.delete(keypath.at(-1) ?? '')
    )
      throw new KeypathError(`"${entryName(keypath)}" is no keyword of one's own`);
    this.store.revision++;
  }

  /** The copy has no journal. */
  copy(): Schema {
    const copy = new Schema();
    copy.store.root = this.store.root.copy();
    return copy;
  }

  /** Reads a JSON manifest, gzipped or not. Keywords that sc doesn't know are added. `job` puts it in the history. */
  readManifest(file: string, options: OfJob & Pick<SetOptions, 'clobber'> = {}): void {
    readManifest(this.store, this.pathOf(file), options);
  }

  /** As JSON, YAML, Tcl or CSV, by the file's name, and gzipped after `.gz`. Tcl has the values of one node. */
  writeManifest(file: string, node: NodeOptions = {}): void {
    writeManifest(this.store, this.pathOf(file), this.store.entries(), nodeNamed(node));
  }

  /** Starts a new journal of these kinds of calls. */
  startJournal(types: readonly JournalEntry['type'][] = ['set', 'add', 'unset', 'remove']): void {
    this.store.journal = { entries: [], types: [...types] };
  }

  /** Undefined when none is being kept. */
  get journal(): JournalEntry[] | undefined {
    return structuredClone(this.store.journal?.entries);
  }

  stopJournal(): JournalEntry[] {
    const entries = this.store.journal?.entries ?? [];
    this.store.journal = undefined;
    return entries;
  }

  /** Takes a journal, or a JSON manifest that was written while one was kept. */
  replayJournal(journal: readonly JournalEntry[] | string): void {
    replay(this.store, typeof journal === 'string' ? journalIn(this.pathOf(journal)) : journal);
  }

  /** @internal */
  pathOf(file: string): string {
    return path.resolve(file);
  }

  /** @internal */
  keysIn(parts: readonly unknown[], { job }: OfJob): string[] {
    if (job !== undefined && !this.store.root.find(['history', job]))
      throw new KeypathError(`the job "${job}" has not been run or read here`);
    return keysOf(parts, { job });
  }
}
