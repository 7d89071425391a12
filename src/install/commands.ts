/** Which tools are missing, and the package managers' commands that would bring them. */
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { FileIndex } from '../cache/file-index.ts';
import { isFound } from '../compiler/installed.ts';
import type { ToolRequest } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { dataAt, membersAt, textsAt } from '../exchange/data.ts';
import { Observer } from '../executor/observer.ts';
import { ToolFinder } from '../executor/tools/toolchain.ts';

export interface Lack {
  readonly name: string;
  /** What a build would say of it. */
  readonly problem: string;
}

export interface Remedy {
  readonly commands: readonly (readonly string[])[];
  /** What no package manager of this machine is known to have. */
  readonly unknown: readonly Lack[];
}

/** Tools that run on a cluster or in a container are not this machine's to install. */
export async function lackingTools(requests: readonly ToolRequest[], root: string): Promise<Lack[]> {
  const finder = new ToolFinder(root, new Observer(new FileIndex()), {});
  const lacks = new Map<string, Lack>();
  for (const request of requests.filter(({ site }) => !site)) {
    const { toolchain, problems } = await finder.check(request);
    const names = [...((request.exe ?? request.embedded) ? [request.name] : []), ...request.programs];
    for (const [at, name] of names.filter((each) => !toolchain.programs.has(each)).entries())
      lacks.set(name, { name, problem: problems[at] ?? '' });
  }
  return [...lacks.values()];
}

export function remedyFor(lacks: readonly Lack[]): Remedy {
  const known: unknown = parse(fs.readFileSync(path.join(stdlibFolder, 'packages.yaml'), 'utf8'));
  const observer = new Observer(new FileIndex());
  const has = (name = '') => isFound({ name, folders: [] }, '/', observer);
  const managers = membersAt(known, 'managers').filter(([, manager]) => has(textsAt(manager, 'command')[0]));
  const offers = (manager: string, { name }: Lack) => textsAt(known, 'packages', name, manager);
  const managerOf = (lack: Lack) => managers.find(([manager]) => offers(manager, lack).length > 0)?.[0];
  const commands = managers.flatMap(([name, manager]) => {
    const packages = new Set(lacks.flatMap((lack) => (managerOf(lack) === name ? offers(name, lack) : [])));
    const asRoot = dataAt(manager, 'root') === true && process.getuid?.() !== 0 && has('sudo') ? ['sudo'] : [];
    return packages.size > 0 ? [[...asRoot, ...textsAt(manager, 'command'), ...packages]] : [];
  });
  return { commands, unknown: lacks.filter((lack) => managerOf(lack) === undefined) };
}
