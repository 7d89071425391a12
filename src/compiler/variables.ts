/** A task's variables: what it declares, and the value that each has for one node. */
import type { ScalarKind, Value } from '../../schema/keyword.ts';
import { suggestion } from '../formats/suggest.ts';
import type { Context } from './context.ts';
import { keywordAt } from './keypath.ts';
import {
  branchAt,
  isRefused,
  itemsOf,
  liveEdits,
  settingAt,
  settingsIn,
  textAt,
  textsAt,
  type Branch,
  type Edit,
  type Item,
} from './layer.ts';
import type { Reading } from './project.ts';
import { scalarSyntax } from './syntax.ts';
import { convert } from './values.ts';

export interface Variable extends Reading {
  readonly name: string;
  readonly waiver: boolean;
  /** An error has been reported about its value. */
  readonly refused: boolean;
  /** Where it goes in the plain keywords, when this node has a value of its own. */
  readonly plain?: { readonly under: 'var' | 'file' | 'dir'; readonly words: readonly string[] };
}

interface Sources {
  readonly name: string;
  /** The task's keywords for the whole job, and for this node. */
  readonly task: Branch;
  readonly own: Branch | undefined;
  readonly given: Branch | undefined;
  /** A `run` step declares a variable by giving it. */
  readonly open: boolean;
}

function editsOf(name: string, ...parents: readonly (Branch | undefined)[]): Edit[] {
  return parents.flatMap((parent) => settingAt(parent, name)?.edits ?? []);
}

function underTask(task: Branch | undefined): (Branch | undefined)[] {
  return ['var', 'file', 'dir'].map((key) => branchAt(task, key));
}

function resolveVariable(name: string, { task, own, given }: Sources, { paths, problems }: Context): Variable {
  const errorsBefore = problems.errorCount;
  const declaration = branchAt(task, 'variables', name);
  const waiver = textAt(declaration, 'waiver')?.text === 'true';
  const implied = branchAt(task, 'file')?.children.has(name)
    ? 'files'
    : branchAt(task, 'dir')?.children.has(name)
      ? 'dirs'
      : undefined;
  const type = declaration ? (textAt(declaration, 'type')?.text ?? (waiver ? 'bool' : 'str')) : (implied ?? 'strs');
  const isList = type.endsWith('s');
  const kind = (isList ? type.slice(0, -1) : type) as ScalarKind;
  const ownEdits = editsOf(name, ...underTask(own), given);
  const edits = [...editsOf('default', declaration), ...editsOf(name, ...underTask(task)), ...ownEdits];
  const all = { kind: 'setting' as const, keyword: keywordAt('option', 'var', '*'), edits };
  const pathKind = kind === 'file' ? 'file' : kind === 'dir' ? 'folder' : undefined;
  const items: readonly Item[] = pathKind ? paths.resolve(liveEdits(all), pathKind) : itemsOf(all);
  if (!isList && items[1])
    problems.error(items[1].origin, `the variable ${name} takes one value; to try several, use sweep`);
  const choices = textsAt(declaration, 'choices').map(({ text }) => text);
  const values = items.flatMap(({ value, origin }): Value[] => {
    const target = { name: `the variable ${name}`, problems };
    const syntax = scalarSyntax(origin, String(value));
    const chosen = choices.length === 0 || convert(syntax, { kind: 'enum', values: choices }, target) !== undefined;
    const converted = chosen ? convert(syntax, { kind }, target) : undefined;
    return converted === undefined ? [] : [converted];
  });
  const under = kind === 'file' || kind === 'dir' ? kind : 'var';
  const plain = ownEdits.length > 0 ? ({ under, words: items.map(({ value }) => String(value)) } as const) : undefined;
  const refused = problems.errorCount > errorsBefore || declaration?.flawed === true || given?.flawed === true;
  return { name, value: isList ? values : values[0], paths: pathKind, waiver, refused, plain };
}

/** A task with no `variables` declares them by having them under `var`, `file` or `dir`. */
export function variablesOf(sources: Sources, context: Context): Variable[] {
  const { task, own, given, open } = sources;
  const declared = branchAt(task, 'variables');
  const named = [...underTask(task), ...underTask(own), given].flatMap(settingsIn);
  const known = new Set([
    ...(declared?.children.keys() ?? []),
    ...(open ? named : declared ? [] : underTask(task).flatMap(settingsIn)).map(([name]) => name),
  ]);
  for (const [name, { edits }] of named) {
    const origin = edits.at(-1)?.origin;
    if (known.has(name) || !origin || isRefused(task, 'variables')) continue;
    const hint = known.size === 0 ? '; declare it under the task\'s "variables"' : suggestion(name, known);
    context.problems.error(origin, `the task ${sources.name} has no variable "${name}"${hint}`);
  }
  return [...known].sort().map((name) => resolveVariable(name, sources, context));
}
