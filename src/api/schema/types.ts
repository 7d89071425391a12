/** The types that make a wrong keypath, value or node a compile error. */
import type { GlobalPath, KeywordTree, NodePath } from '../../../schema/generated/keypaths.ts';

/** Those that can be used without a step. */
export type GlobalKeypath = GlobalPath | ['library', string, ...GlobalPath];
export type Keypath = GlobalKeypath | NodePath;

type Leaf = [value: unknown, pernode: keyof NodeRules];
type Child<Tree, Name> = Name extends keyof Tree ? Tree[Name] : Tree['*' & keyof Tree];
type Under<Tree, Path> = Path extends readonly [infer Name, ...infer Rest] ? Under<Child<Tree, Name>, Rest> : Tree;
type Root = KeywordTree & { library: { '*': KeywordTree } };
/** The `infer` keeps the checker from trying every keypath there is, before it knows the one in the call. */
type LeafAt<Path> = [Path] extends [infer Known] ? Extract<Under<Root, Known>, Leaf> : never;

/** What `get` gives for a keypath. */
export type ValueAt<Path> = LeafAt<Path>[0];

/** One item may stand for a list of one. */
export type Given<Value> = Value extends readonly (infer Item)[]
  ? number extends Value['length']
    ? Readonly<Item> | readonly Readonly<Item>[]
    : Readonly<Value>
  : Exclude<Value, undefined>;

/** Only a list takes `add`. */
export type Added<Value> = Value extends readonly unknown[]
  ? number extends Value['length']
    ? Given<Value>
    : never
  : never;

export interface NodeOptions {
  readonly step?: string;
  readonly index?: string | number;
}

interface NodeRules {
  never: { readonly step?: undefined; readonly index?: undefined };
  optional: NodeOptions;
  required: Required<NodeOptions>;
}

/** The options that follow a keypath. They can't be left out where a node has to be named. */
export type OptionsAt<Path, More> = NodeRules[LeafAt<Path>[1]] & More;

export interface SetOptions {
  /** With false, a value that is already there stays. */
  readonly clobber?: boolean;
  /** The source that the paths lie in. */
  readonly package?: string;
}

/** What a keyword says of itself. */
export interface KeywordFields {
  /** As SiliconCompiler spells it: `str`, `[file]`, `(float,float)`, `<a,b>`. */
  type: string;
  pernode: 'never' | 'optional' | 'required';
  scope: 'global' | 'job' | 'scratch';
  require: boolean;
  lock: boolean;
  switch: string[];
  example: string[];
  shorthelp: string | undefined;
  help: string | undefined;
  notes: string | undefined;
  unit: string | undefined;
  hashalgo: string | undefined;
  copy: boolean | undefined;
}

type Note = string | undefined | (string | undefined)[];

/** Those after the keyword's own belong to a value. Of a list they are lists. */
export interface Fields extends KeywordFields {
  signature: Note;
  filehash: Note;
  package: Note;
  date: Note;
  author: string[] | string[][];
}

export type FieldOptions<Field> = NodeOptions & { readonly field: Field };

/** A keyword of one's own. `default` in its keypath stands for any name. */
export type Declaration = Partial<KeywordFields> & { readonly type: string; readonly default?: unknown };

type Scalars = Record<'str' | 'file' | 'dir', string> & Record<'int' | 'float', number> & { bool: boolean };
type Parts<Text> = Text extends `${infer First},${infer Rest}` ? [First, ...Parts<Rest>] : [Text];
type Each<Names> = { [At in keyof Names]: Spelled<Names[At]> };
type Spelled<Text> = Text extends keyof Scalars
  ? Scalars[Text]
  : Text extends `[${infer Item}]`
    ? Spelled<Item>[]
    : Text extends `(${infer Items})`
      ? Each<Parts<Items>>
      : Text extends `<${infer Choices}>`
        ? Parts<Choices>[number]
        : unknown;
export type Declared<Text> = Text extends `[${string}]` | 'bool' ? Spelled<Text> : Spelled<Text> | undefined;

export interface Signer {
  readonly person: string;
  readonly key: string | Uint8Array;
}

/** One keyword of a schema. It reads and writes through to that schema. */
export interface Parameter<Value = unknown> {
  get(node?: NodeOptions): Value;
  get<Field extends keyof Fields>(options: FieldOptions<Field>): Fields[Field];
  /** False when the keyword is locked, or `clobber` kept its value. */
  set(value: unknown extends Value ? unknown : Given<Value>, options?: NodeOptions & SetOptions): boolean;
  set<Field extends keyof Fields>(value: Given<Fields[Field]>, options: FieldOptions<Field>): boolean;
  add(
    value: unknown extends Value ? unknown : Added<Value>,
    options?: NodeOptions & Pick<SetOptions, 'package'>,
  ): boolean;
  unset(node?: NodeOptions): boolean;
  readonly default: Value;
  /** Every value that has been set. */
  values(): { value: Value; step?: string; index?: string }[];
  isSet(node?: NodeOptions): boolean;
  /** Signs the value that was set for exactly this node, with its package, hash, date and authors. */
  sign(options: Signer & NodeOptions): void;
  /** False too when the value has no signature. */
  verify(options: Signer & NodeOptions): boolean;
}

/** As in SiliconCompiler's journals. */
export interface JournalEntry {
  readonly type: 'set' | 'add' | 'unset' | 'remove' | 'get';
  readonly key: readonly string[];
  readonly value: unknown;
  readonly field: string | null;
  readonly step: string | null;
  readonly index: string | number | null;
}
