/** What a target comes to under a set of flags: its cores with their files, and its parameters. */
import { ProjectError } from '../../compiler/errors.ts';
import { dataAt, isData, membersAt, textOf, textsAt } from '../data.ts';
import type { Draft } from '../draft.ts';
import { expand, expandedAt, isTrue, itemsAt, type Core, type Flags } from './core.ts';
import type { FindCore } from './nearby.ts';

export interface CoreFile {
  /** From the core's folder. */
  readonly name: string;
  readonly type: string;
  readonly isInclude: boolean;
  readonly includePath?: string;
  readonly logicalName?: string;
  readonly copyTo?: string;
}

export interface Parameter {
  readonly kind: string;
  readonly datatype: string;
  readonly value?: string;
  readonly core: Core;
}

export interface Part {
  readonly core: Core;
  readonly files: readonly CoreFile[];
}

export interface ResolvedTarget {
  /** Each after those that it depends on, so the target's own core is the last. */
  readonly parts: readonly Part[];
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly tops: readonly string[];
}

const UNSUPPORTED: Readonly<Record<string, string>> = {
  generate: 'generators do not run; make each a step with `run`',
  hooks: 'scripts do not run; make each a step with `run`',
  vpi: 'sc loads no VPI library',
  filters: 'filters are Python code',
};

function filesOf(fileset: unknown, flags: Flags, draft: Draft): CoreFile[] {
  return itemsAt(fileset, 'files').flatMap((item) => {
    const [written, own] = isData(item) ? (membersAt(item)[0] ?? []) : [textOf(item)];
    const name = expand(written ?? '', flags);
    const attribute = (key: string) => textOf(dataAt(own, key) ?? dataAt(fileset, key));
    if (name === '') return [];
    if (dataAt(own, 'define')) draft.omit(`the defines of ${name}`, 'a define holds for all files; see option.define');
    return {
      name,
      type: attribute('file_type') ?? '',
      isInclude: isTrue(attribute('is_include_file')),
      includePath: attribute('include_path'),
      logicalName: attribute('logical_name'),
      copyTo: attribute('copyto'),
    };
  });
}

function noteParameters(core: Core, target: unknown, flags: Flags, parameters: Map<string, Parameter>): void {
  for (const assignment of expandedAt(target, 'parameters', flags)) {
    const [, name = '', given] = /^([^=]*)(?:=(.*))?$/s.exec(assignment) ?? [];
    const declared = dataAt(core.data, 'parameters', name);
    const [kind = '', datatype = '', fallback] = ['paramtype', 'datatype', 'default'].map((key) =>
      textOf(dataAt(declared, key)),
    );
    const known =
      declared === undefined ? parameters.get(name) : { kind: expand(kind, flags), datatype, value: fallback };
    const value = given ?? known?.value;
    // One that a missing core declares has no kind.
    parameters.set(name, { kind: '', datatype: '', ...known, value: value === '' ? undefined : value, core });
  }
}

export function resolveTarget(top: Core, name: string, flags: Flags, find: FindCore, draft: Draft): ResolvedTarget {
  const parts: Part[] = [];
  const parameters = new Map<string, Parameter>();
  const seen = new Set<string>();
  const topFlags = new Set([...flags, 'is_toplevel']);
  const visit = (core: Core, targetName: string, own: Flags): void => {
    if (seen.has(core.identity)) return;
    seen.add(core.identity);
    const target = dataAt(core.data, 'targets', targetName);
    const filesets = expandedAt(target, 'filesets', own)
      .flatMap((each) => each.split(' '))
      .map((each) => {
        const fileset = dataAt(core.data, 'filesets', each);
        if (fileset === undefined)
          throw new ProjectError(
            `${core.file}: the target ${targetName} names a fileset "${each}" that the core lacks`,
          );
        return fileset;
      });
    for (const dependency of filesets.flatMap((fileset) => expandedAt(fileset, 'depend', own))) {
      const found = find(dependency);
      if (found) visit(found, 'default', flags);
      else draft.omit(`the core ${dependency} (for ${name})`, 'not found; name its folder with --cores-root');
    }
    for (const [key, why] of Object.entries(UNSUPPORTED)) {
      const used = itemsAt(target, key).flatMap((item) => (isData(item) ? Object.keys(item) : textsAt(item)));
      for (const each of used.map((text) => expand(text, own)))
        if (each) draft.omit(`${key} ${each} (for ${name})`, why);
    }
    noteParameters(core, target, own, parameters);
    parts.push({ core, files: filesets.flatMap((fileset) => filesOf(fileset, own, draft)) });
  };
  visit(top, name, topFlags);
  const tops = expandedAt(dataAt(top.data, 'targets', name), 'toplevel', topFlags).flatMap((each) => each.split(' '));
  return { parts, parameters, tops };
}
