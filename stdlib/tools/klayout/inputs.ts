/** Finds the layout that a step works on, and the PDK's files for reading it. */
import type { PlanContext } from '../../../src/driver.ts';
import { libraryNames, processOf, stagePdkFile, technologyLefs, viewFiles } from '../../shared/asic/pdk.ts';
import { asString, asStrings, unique } from '../../shared/values.ts';

export type Format = 'gds' | 'oas' | 'def';

export interface Layout {
  /** A node path. */
  readonly path: string;
  readonly format: Format;
}

function chosen(context: PlanContext, files: readonly string[], format: Format): string | undefined {
  if (files.length <= 1) return files[0];
  const names = [context.design, context.top].flatMap((name) => [`/${name}.${format}`, `/${name}.${format}.gz`]);
  const named = files.filter((file) => names.some((name) => `/${file}`.endsWith(name)));
  if (named.length === 1) return named[0];
  throw new Error(`the step works on one layout, named ${context.design}.${format}, but has ${files.join(', ')}`);
}

/** An upstream step's layout comes before the project's. `others` are node or project paths with another use. */
export function layoutOf(context: PlanContext, formats: readonly Format[], others: readonly string[] = []): Layout {
  const isFree = (file: string): boolean => !others.includes(file);
  for (const format of formats) {
    const offered = context.upstream.filter((file) => file.replace(/\.gz$/, '').endsWith(`.${format}`));
    const path = chosen(context, offered.filter(isFree), format);
    if (path !== undefined) return { path, format };
  }
  for (const format of formats) {
    const file = chosen(context, asStrings(context.get('input', 'layout', format)).filter(isFree), format);
    if (file !== undefined) return { path: context.stage(file), format };
  }
  const endings = formats.map((format) => `.${format}`).join(' or ');
  throw new Error(`there is no layout: add a ${endings} file to input, or give the step an input that makes one`);
}

export function cellLibraryNames(context: PlanContext): string[] {
  return unique([...libraryNames(context, 'logiclib'), ...libraryNames(context, 'macrolib')]);
}

/** Node paths of what it takes to read a DEF. */
export function stageDefSupport(context: PlanContext): { lefs: string[]; technology?: string; map?: string } {
  const process = processOf(context);
  const lefs = [
    ...technologyLefs(context, process, 'klayout'),
    ...cellLibraryNames(context).flatMap((library) => viewFiles(context, process, library, 'lef')),
  ];
  const layerMap = (target: string): string | undefined => {
    const file = asString(context.peek('pdk', process.pdk, 'layermap', 'klayout', 'def', target, process.stackup));
    return file && stagePdkFile(context, file);
  };
  return {
    lefs: unique(lefs).map((file) => stagePdkFile(context, file)),
    technology: layerMap('klayout'),
    map: layerMap('gds'),
  };
}
