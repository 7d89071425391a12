/** Whether a program would be found when a step comes to start it. */
import path from 'node:path';
import type { Context } from './context.ts';
import type { Host, ProgramSearch } from './host.ts';
import { branchAt, branchesIn, settingAt, textAt, textsAt, type Branch } from './layer.ts';
import { wordsOf } from './project.ts';
import { hasPythonPackage } from './python-packages.ts';
import { resolveSetting } from './resolve.ts';
import { programOf } from './tool-requests.ts';

/** `layers` are the job's keywords, then what the step sets for itself. */
export function isInstalled(program: string, layers: readonly Branch[], context: Context): boolean {
  const { host, root } = context;
  const setting = (...keypath: string[]) => layers.map((layer) => settingAt(layer, ...keypath)).findLast(Boolean);
  const words = (...keypath: string[]) => {
    const found = setting(...keypath);
    return found && wordsOf(resolveSetting(found, context));
  };

  const [, pythonPackage] = /^python:(\w+)$/.exec(program) ?? [];
  let name = pythonPackage === undefined ? program : 'python3';
  const folders: string[] = [];
  for (const [toolName, tool] of layers.flatMap((layer) => branchesIn(branchAt(layer, 'tool')))) {
    // The tool may have been pointed at another program than the one that it was declared with.
    const exes = settingAt(tool, 'exe')?.edits.map(({ items }) => String(items[0]?.value)) ?? [];
    const exe = textAt(tool, 'exe');
    if (exe && exes.includes(program)) name = programOf(exe, context);
    const others = textsAt(tool, 'helpers').map(({ text }) => text);
    if ([toolName, ...exes, ...others].includes(program)) folders.push(...(words('tool', toolName, 'path') ?? []));
  }
  const search = { name, folders, searchPath: words('option', 'env', 'PATH')?.join(path.delimiter), pythonPackage };
  return host.isInstalled?.(search) ?? isFound(search, root, host);
}

export function isFound(search: ProgramSearch, root: string, host: Host): boolean {
  const { name, searchPath = host.env('PATH') ?? '', pythonPackage } = search;
  const folders = [
    ...search.folders.map((folder) => path.resolve(root, folder)),
    ...searchPath.split(path.delimiter).filter(Boolean),
  ];
  const home = (name.includes('/') ? [root] : folders).find((folder) => {
    try {
      return host.isExecutable(path.resolve(folder, name));
    } catch {
      // A folder on PATH that may not be read.
      return false;
    }
  });
  if (home === undefined || pythonPackage === undefined) return home !== undefined;
  return hasPythonPackage(path.resolve(home, name), pythonPackage, host);
}
