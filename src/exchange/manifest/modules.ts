/** Finds the standard library's target, process, cells, parts and checklists in a manifest. */
import { matchesPattern } from '../../compiler/conditions.ts';
import { wordsOf } from '../../compiler/project.ts';
import { stdlibFile, stdlibNames } from '../../compiler/stdlib.ts';
import { dataAt, isSame, membersAt, textsAt } from '../data.ts';
import type { Draft } from '../draft.ts';
import { entryName, globalValue, keywordOf, namesUnder, startsWith, valueFor, type Entry } from '../entries.ts';
import { stdlibData } from '../stdlib-data.ts';
import type { CarriedFlow } from './flow.ts';

const REPLACED = "the standard library's module takes its place; if you changed the original, change this too";
const LIBRARY_LISTS = [
  ['option', 'library'],
  ['asic', 'logiclib'],
  ['asic', 'macrolib'],
];

const textAt = (entries: readonly Entry[], ...keypath: string[]) => wordsOf(globalValue(entries, ...keypath))[0];
const unspaced = (value: unknown) => JSON.stringify(value).replaceAll(' ', '');
const modulesOf = (kind: string) => stdlibNames().filter((name) => name.startsWith(`${kind}/`));

/** Two of SiliconCompiler's targets name a scenario or a corner otherwise. */
function withOurCorners(entry: Entry, pdk: string | undefined): Entry {
  if (pdk === 'freepdk45' && startsWith(entry.keypath, 'constraint', 'timing', 'worst'))
    return { ...entry, keypath: entry.keypath.with(2, 'typical') };
  if (pdk === 'ihp130' && entry.keypath[3] === 'libcorner' && isSame(valueFor(entry), ['typ']))
    return { ...entry, values: [{ value: ['typical'] }] };
  return entry;
}

/** What SiliconCompiler's targets set, where ours have values that suit our tools. */
function isTargetsOwn({ keypath }: Entry, value: unknown, pdk: string | undefined): boolean {
  if (startsWith(keypath, 'constraint', 'coremargin')) return value === 1;
  return pdk === 'freepdk45' && keypath[3] === 'check' && isSame(value, ['setup', 'hold']);
}

function usedLibraries(entries: readonly Entry[]): Set<string> {
  const namedBy = (...owner: string[]) =>
    entries
      .filter(({ keypath }) => LIBRARY_LISTS.some((list) => startsWith(keypath, ...owner, ...list)))
      .flatMap(({ values }) => values.flatMap(({ value }) => wordsOf(value ?? undefined)));
  const used = new Set(namedBy());
  for (const name of used) for (const other of namedBy('library', name)) used.add(other);
  return used;
}

function targetOf(entries: readonly Entry[], flow: CarriedFlow): string | undefined {
  const scenarios = namesUnder(entries, 'constraint', 'timing');
  const [pdk, cells] = [textAt(entries, 'option', 'pdk'), textAt(entries, 'asic', 'logiclib')];
  return modulesOf(pdk === undefined ? '' : 'targets').find((name) => {
    const target = name.includes(pdk ?? '') ? stdlibData(name) : {};
    return (
      dataAt(target, 'option', 'pdk') === pdk &&
      // A flow that is spelled out would be merged with the target's of that name.
      (flow.module !== undefined || !dataAt(target, 'flowgraph', flow.name ?? '')) &&
      dataAt(target, 'library', cells ?? '') !== undefined &&
      membersAt(target, 'constraint', 'timing').every(([scenario]) => scenarios.includes(scenario))
    );
  });
}

export function partModule(partname: string): string | undefined {
  return modulesOf('fpgas').find((name) =>
    membersAt(stdlibData(name), 'fpga').some(([part]) => matchesPattern(partname, part)),
  );
}

function chooseModules(entries: readonly Entry[], flow: CarriedFlow, libraries: ReadonlySet<string>): string[] {
  const partname = textAt(entries, 'fpga', 'partname');
  const part = partname === undefined ? undefined : partModule(partname);
  const target = part && flow.module === 'flows/fpgaflow' ? 'targets/fpgaflow_demo' : targetOf(entries, flow);
  const given = textsAt(stdlibData(target ?? ''), 'use');
  const wanted = [
    target,
    `pdks/${textAt(entries, 'option', 'pdk') ?? ''}`,
    ...Array.from(libraries, (name) => `libs/${name}`),
    part,
    ...namesUnder(entries, 'checklist').map((name) => `checklists/${name}`),
    flow.module,
  ];
  return wanted.filter((name): name is string => !!name && !!stdlibFile(name) && !given.includes(name));
}

/** Writes `use`, and returns the entries that the modules don't stand for. */
export function carryModules(draft: Draft, all: readonly Entry[], flow: CarriedFlow): Entry[] {
  const [pdk, partname] = [textAt(all, 'option', 'pdk'), textAt(all, 'fpga', 'partname')];
  const entries = all.map((entry) => withOurCorners(entry, pdk));
  const libraries = usedLibraries(entries);
  const modules = chooseModules(entries, flow, libraries);
  const standard = stdlibData(...modules);
  const hasTarget = modules.some((name) => name.startsWith('targets/'));
  draft.add(['use'], ...modules);
  if (!flow.module && flow.nodes.length > 0 && hasTarget) draft.set(['option', 'flow'], flow.name);

  const isNeeded = ([root, name = '', key]: readonly string[]) => {
    if (root === 'library') return libraries.has(name);
    return root === 'pdk' ? name === pdk : root !== 'fpga' || key === undefined || name === partname;
  };
  const isGiven = (entry: Entry, value: unknown) => {
    const theirs = dataAt(standard, ...entry.keypath) ?? keywordOf(entry.keypath)?.default;
    if (startsWith(entry.keypath, 'asic', 'logiclib'))
      return isSame(value, Object.keys(dataAt(standard, 'library') ?? {}));
    if (startsWith(entry.keypath, 'constraint', 'timing', '*', 'mode') && value === 'func') return true;
    if (startsWith(entry.keypath, 'asic', 'delaymodel') && value === 'nldm') return true;
    if (entry.keypath[0] === 'checklist' && theirs !== undefined)
      return entry.keypath[3] === 'description' || unspaced(value) === unspaced(theirs);
    return isSame([value].flat(), [theirs ?? []].flat()) || (hasTarget && isTargetsOwn(entry, value, pdk));
  };
  return entries.flatMap((entry) => {
    const [root = '', name = '', key] = entry.keypath;
    if (!isNeeded(entry.keypath)) {
      if (!dataAt(standard, root, name)) draft.omit(`${root}.${name}`, 'the design does not use it');
      return [];
    }
    if (root === 'library' && key === 'design') return [];
    if (['pdk', 'library'].includes(root) && dataAt(standard, root, name)) {
      // A file outside every package is the user's own addition.
      const isUsers = (entry.fields?.hashalgo && entry.values.some((given) => !given.package)) ?? false;
      draft.omit(
        isUsers && !dataAt(standard, ...entry.keypath) ? entryName(entry.keypath) : `${root}.${name}`,
        REPLACED,
      );
      return [];
    }
    return { ...entry, values: entry.values.filter(({ step, value }) => step !== undefined || !isGiven(entry, value)) };
  });
}
