/** Finds, in the folders of `option.ydir`, the files of modules that no source declares. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import type { Settings, Unit } from './settings.ts';
import type { Source } from './source.ts';

export interface ModuleFile {
  readonly path: string;
  readonly unit: Unit;
}

export function wantedModuleFiles(context: PlanContext, settings: Settings, sources: readonly Source[]): ModuleFile[] {
  const folders = [settings.project, ...settings.libraries.toReversed()].flatMap((unit) =>
    unit.libraryFolders.map((folder) => ({ unit, folder, names: new Set(context.list(folder)) })),
  );
  if (folders.length === 0) return [];

  const wanted = new Set(sources.flatMap(({ facts }) => [...facts.instantiated]));
  for (const { name, isConditional } of sources.flatMap(({ facts }) => facts.declared)) {
    if (!isConditional) wanted.delete(name);
  }
  return [...wanted].flatMap((module) => {
    for (const { unit, folder, names } of folders) {
      const name = settings.libraryExtensions.map((extension) => module + extension).find((each) => names.has(each));
      if (name) return { path: posix.join(folder, name), unit };
    }
    return [];
  });
}
