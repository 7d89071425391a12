/** Finds the layout that a step works on, and the PDK's files for reading it. */
import type { PlanContext } from '../../../src/driver.ts';
import { libraryNames, processOf, stagePdkFile, technologyLefs, viewFiles } from '../../shared/asic/pdk.ts';
import { asStrings, unique } from '../../shared/values.ts';

export type Format = 'gds' | 'oas' | 'def';

export interface Layout {
  /** A node path. */
  readonly path: string;
  readonly format: Format;
}

/** A stream comes before a DEF, and of several, the one named after the design. */
function chosen(context: PlanContext, offered: readonly Layout[]): Layout | undefined {
  const stemOf = ({ path }: Layout): string => path.replace(/^.*\//s, '').replace(/\.\w+?(\.gz)?$/, '');
  const isStream = ({ format }: Layout): boolean => format !== 'def';
  const usable = offered.some(isStream) ? offered.filter(isStream) : offered;
  const named = usable.filter((layout) => [context.design, context.top].includes(stemOf(layout)));
  const [first, ...others] = named.length > 0 ? named : usable;
  if (!others.some(({ format }) => named.length === 0 || format === first?.format)) return first;
  const paths = usable.map(({ path }) => path).join(', ');
  throw new Error(`the step works on one layout, or on the one named after ${context.design}, but has ${paths}`);
}

/** An upstream step's layout comes before the project's. `others` are node or project paths with another use. */
export function layoutOf(context: PlanContext, formats: readonly Format[], others: readonly string[] = []): Layout {
  const among = (filesOf: (format: Format) => readonly string[]): Layout | undefined =>
    chosen(
      context,
      formats.flatMap((format) => filesOf(format).flatMap((path) => (others.includes(path) ? [] : { path, format }))),
    );
  const made = among((format) => context.upstream.filter((file) => file.replace(/\.gz$/, '').endsWith(`.${format}`)));
  if (made) return made;
  const listed = among((format) => asStrings(context.get('input', 'layout', format)));
  if (listed) return { ...listed, path: context.stage(listed.path) };
  const endings = formats.map((format) => `.${format}`).join(' or ');
  throw new Error(`there is no layout: add a ${endings} file to input, or give the step an input that makes one`);
}

export function cellLibraryNames(context: PlanContext): string[] {
  return unique([...libraryNames(context, 'logiclib'), ...libraryNames(context, 'macrolib')]);
}

/** Node paths of what it takes to read a DEF. */
export function stageDefSupport(context: PlanContext): { lefs: string[]; technology?: string; map: string[] } {
  const process = processOf(context);
  const lefs = [
    ...technologyLefs(context, process, 'klayout'),
    ...cellLibraryNames(context).flatMap((library) => viewFiles(context, process, library, 'lef')),
  ];
  const staged = (files: readonly string[]): string[] => unique(files).map((file) => stagePdkFile(context, file));
  const layerMaps = (target: string): string[] =>
    staged(asStrings(context.peek('pdk', process.pdk, 'layermap', 'klayout', 'def', target, process.stackup)));
  return { lefs: staged(lefs), technology: layerMaps('klayout')[0], map: layerMaps('gds') };
}
