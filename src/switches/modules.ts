/** The modules that a call's switches stand for. */
import path from 'node:path';
import { ProjectError } from '../compiler/errors.ts';
import { wordsOf } from '../compiler/project.ts';
import { stdlibFile, stdlibNames } from '../compiler/stdlib.ts';
import { membersAt, textsAt, type Data } from '../exchange/data.ts';
import { globalValue, namesUnder } from '../exchange/entries.ts';
import { partModule } from '../exchange/manifest/modules.ts';
import { stdlibData } from '../exchange/stdlib-data.ts';
import { suggestion } from '../formats/suggest.ts';
import type { Switches } from './parse.ts';

const DEFAULT_TARGET = 'targets/skywater130_demo';
/** These read no process, so the default target would only cost its download. */
const WITHOUT_PROCESS = /^(?:lint|dv|fpga|formal|equiv)flow/;

/** A module as sc names it, by its last part, or as Python imports it: `siliconcompiler.flows.lintflow`. */
function moduleNamed(name: string, what: 'target' | 'module'): string {
  if (/\.ya?ml$/.test(name)) return /^[./~$]|:\/\//.test(name) ? name : `./${name}`;
  const modules = stdlibNames().filter((each) => what === 'module' || each.startsWith('targets/'));
  const last = name.replace(/^.*\./, '');
  const found = modules.find((each) => each === name) ?? modules.find((each) => path.basename(each) === last);
  if (found !== undefined) return found;
  const hint = suggestion(
    last,
    modules.map((each) => path.basename(each)),
  );
  throw new ProjectError(
    `unknown ${what} "${name}"${hint || '; sc list names them, and one of your own is a YAML file'}`,
  );
}

export function flowOfModules(modules: readonly string[]): string | undefined {
  return modules
    .map((name) => stdlibData(name))
    .map((data) => textsAt(data, 'option', 'flow')[0] ?? membersAt(data, 'flowgraph').at(-1)?.[0])
    .findLast(Boolean);
}

/** `base` is the project that `-cfg` gave. */
export function modulesOf({ entries, target, use }: Switches, base: Data): string[] {
  const named = (...keypath: string[]) => wordsOf(globalValue(entries, ...keypath));
  const [[flow], [part]] = [named('option', 'flow'), named('fpga', 'partname')];
  const chosen = [
    ...textsAt(base, 'use'),
    ...(target === undefined ? [] : [moduleNamed(target, 'target')]),
    ...use.map((name) => moduleNamed(name, 'module')),
  ];
  const libraries = [named('asic', 'logiclib'), named('asic', 'macrolib'), named('option', 'library')].flat();
  const implied = [
    ...named('option', 'pdk').map((name) => `pdks/${name}`),
    ...libraries.map((name) => `libs/${name}`),
    (part !== undefined && partModule(part)) || '',
    `flows/${flow ?? ''}`,
  ].filter((name) => stdlibFile(name));
  const modules = [...chosen, ...implied];
  const isOwnFlow =
    'flowgraph' in base || namesUnder(entries, 'flowgraph').some((name) => !stdlibFile(`flows/${name}`));
  const isSettled =
    isOwnFlow ||
    WITHOUT_PROCESS.test(flow ?? flowOfModules(modules) ?? '') ||
    modules.some((name) => !stdlibFile(name) || /^(?:targets|pdks)\//.test(name));
  return [...new Set([...(isSettled ? [] : [DEFAULT_TARGET]), ...modules])];
}
