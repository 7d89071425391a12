/** Keywords as a flat list with global and per-node values, which is how SiliconCompiler holds them. */
import type { Keyword, Value } from '../../schema/keyword.ts';
import { keywordTree } from '../../schema/language.ts';
import { shapeAt } from '../compiler/keypath.ts';

/** For a list, each of these is a list with one item for each of the value's. */
export const VALUE_FIELDS = ['signature', 'filehash', 'package', 'date', 'author'] as const;
export type ValueField = (typeof VALUE_FIELDS)[number];

export interface NodeName {
  /** Without it, the value is the global one. */
  readonly step?: string;
  /** Without it, the value holds for every index of the step. */
  readonly index?: string;
}

export interface NodeValue extends NodeName, Partial<Readonly<Record<ValueField, unknown>>> {
  readonly value: Value | null;
}

/** What a manifest says of a keyword itself, under its names. */
export interface EntryFields {
  readonly type?: string;
  readonly pernode?: string;
  readonly scope?: string;
  readonly require?: boolean;
  readonly lock?: boolean;
  readonly copy?: boolean;
  readonly unit?: string;
  readonly hashalgo?: string;
  readonly switch?: readonly string[];
  readonly example?: readonly string[];
  readonly shorthelp?: string | null;
  readonly help?: string | null;
  readonly notes?: string | null;
  readonly default?: Value | null;
}

export interface Entry {
  /** A library's keywords start with `library.<name>`, and an earlier job's with `history.<job>`. */
  readonly keypath: readonly string[];
  readonly values: readonly NodeValue[];
  /** These win over sc's own declaration. A keyword that sc doesn't know needs at least `type`. */
  readonly fields?: EntryFields;
}

/** The keypath within its library or earlier job. */
export function innerPath(keypath: readonly string[]): readonly string[] {
  return keypath[0] === 'library' || keypath[0] === 'history' ? innerPath(keypath.slice(2)) : keypath;
}

export function keywordOf(keypath: readonly string[]): Keyword | undefined {
  const shape = shapeAt(keywordTree, innerPath(keypath));
  return shape?.kind === 'leaf' ? shape.keyword : undefined;
}

/** `*` stands for any name. */
export function startsWith(keypath: readonly string[], ...prefix: readonly string[]): boolean {
  return prefix.length <= keypath.length && prefix.every((part, at) => part === '*' || part === keypath[at]);
}

/** The value that a node sees: its own, else its step's, else the global one. */
export function valueFor({ values }: Entry, { step, index }: NodeName = {}): Value | undefined {
  const at = (...[wantedStep, wantedIndex]: (string | undefined)[]) =>
    values.find((each) => each.step === wantedStep && each.index === wantedIndex);
  return (at(step, index) ?? at(step) ?? at())?.value ?? undefined;
}

export function globalValue(entries: readonly Entry[], ...keypath: readonly string[]): Value | undefined {
  const entry = entries.find((each) => each.keypath.length === keypath.length && startsWith(each.keypath, ...keypath));
  return entry && valueFor(entry);
}

/** The names that follow `prefix`, in order of appearance. */
export function namesUnder(entries: readonly Entry[], ...prefix: readonly string[]): string[] {
  const under = entries.filter(({ keypath }) => startsWith(keypath, ...prefix));
  return [...new Set(under.flatMap(({ keypath }) => keypath[prefix.length] ?? []))];
}

export function entryName(keypath: readonly string[], { step, index }: NodeName = {}): string {
  return keypath.join('.') + (step === undefined ? '' : ` of ${step}${index === undefined ? '' : `/${index}`}`);
}
