/** The task `export`, and the same work ahead of any task that needs a stream and is given a DEF. */
import type { Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { matcherOf } from '../../shared/asic/cells.ts';
import { processOf, stagePdkFile, viewFiles } from '../../shared/asic/pdk.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { cellLibraryNames, layoutOf, stageDefSupport } from './inputs.ts';
import { drawLayout } from './screenshot.ts';
import { readReport, Scripts, unfinished } from './script.ts';

export type Exported = {
  /** The node path of the DEF. */
  readonly layout: string;
  /** The keypath under which layers get their numbers. */
  readonly mapKeypath: string;
  /** Patterns for the cells that their libraries say have no layout. */
  readonly mayLack: readonly string[];
};

const REPORT = 'reports/export.json';
const UNMAPPED = /^Warning: No mapping for (?:layer '(.*?)', )?purpose '(\w+)'/;
/** Purposes that put nothing on a mask. */
const ANNOTATIONS = /^(OUTLINE|BLK|BLOCKAGE|PLACEMENT_BLK|REGION\w*|LEF\w+|OBS)$/;
/** An error in older releases. Newer ones guess the cell's size, which misplaces it when it is flipped. */
const UNKNOWN_CELL = /^Warning: (Macro not found in LEF file: \S+).*\(line=(\d+)/;
const MAX_NAMES = 8;

export function exportDef(scripts: Scripts, layout: string, output: string): Exported {
  const { context } = scripts;
  const process = processOf(context);
  const mapKeypath = `pdk.${process.pdk}.layermap.klayout.def.gds.${process.stackup}`;
  const support = stageDefSupport(context);
  if (support.map.length === 0 && support.technology === undefined)
    throw new Error(`${process.pdk} gives its layers no GDS numbers; set ${mapKeypath} to a layer map`);
  const libraries = cellLibraryNames(context);
  const streams = libraries.flatMap((library) => {
    const gds = viewFiles(context, process, library, 'gds');
    return gds.length > 0 ? gds : viewFiles(context, process, library, 'oas');
  });
  scripts.run('export', {
    ...support,
    layout,
    top: context.top,
    streams: unique(streams).map((file) => stagePdkFile(context, file)),
    output,
    report: REPORT,
  });
  const mayLack = libraries.flatMap((library) =>
    asStrings(context.peek('library', library, 'option', 'var', 'klayout_allow_missing_cell')),
  );
  return { layout, mapKeypath, mayLack };
}

/** The node path of the step's layout as GDS or OASIS. With `exported`, the report must include `judgeExport`. */
export function streamOf(scripts: Scripts, others?: readonly string[]): { path: string; exported?: Exported } {
  const { path, format } = layoutOf(scripts.context, ['gds', 'oas', 'def'], others);
  if (format !== 'def') return { path };
  const stream = `${GENERATED}/layout.gds`;
  return { path: stream, exported: exportDef(scripts, path, stream) };
}

export function missingCells(names: readonly string[], mayLack: readonly string[] = []): Report {
  const listed = (cells: readonly string[]): string =>
    cells.slice(0, MAX_NAMES).join(', ') + (cells.length > MAX_NAMES ? ` and ${cells.length - MAX_NAMES} more` : '');
  const isExpected = matcherOf(mayLack);
  const [expected, missing] = [names.filter((name) => isExpected(name)), names.filter((name) => !isExpected(name))];
  const message =
    `These cells have no layout: ${listed(missing)}. List their GDS under library.<name>.output.<stackup>.gds. ` +
    'To go on without them, give the step `with: {allow_missing_cells: true}`.';
  return {
    warnings: expected.length > 0 ? [`these cells are left without a layout: ${listed(expected)}`] : [],
    violations: missing.length > 0 ? [{ message, waiver: 'allow_missing_cells' }] : [],
  };
}

export function judgeExport(context: ReportContext, { layout, mapKeypath, mayLack }: Exported): Report {
  const result = readReport(context, REPORT) as { missing: string[]; area: number } | undefined;
  if (!result) return unfinished('the export');
  const errors: string[] = [];
  const warnings: string[] = [];
  for (const said of context.lines(context.log)) {
    const [, layer = '', purpose] = UNMAPPED.exec(said) ?? [];
    const lost = `The layer ${layer} has no GDS number for ${purpose}. Add it to the map under ${mapKeypath}.`;
    const [, unknown, line] = UNKNOWN_CELL.exec(said) ?? [];
    if (unknown) errors.push(`${layout}:${line}: ${unknown}`);
    if (purpose === undefined) continue;
    if (purpose === 'LABEL') warnings.push(`the pins on ${layer} get no labels, as the layer map has no NAME for it`);
    else if (!ANNOTATIONS.test(purpose)) errors.push(lost);
  }
  const cells = missingCells(result.missing, mayLack);
  return {
    metrics: { totalarea: Number(result.area.toPrecision(9)) },
    sources: { totalarea: REPORT },
    errors: unique(errors),
    warnings: unique([...warnings, ...(cells.warnings ?? [])]),
    violations: cells.violations,
  };
}

export const exportTask: TaskDriver = {
  plan(context) {
    const scripts = new Scripts(context, 'export');
    const output = `outputs/${context.design}.${String(context.variables.stream)}`;
    const exported = exportDef(scripts, layoutOf(context, ['def']).path, output);
    if (context.variables.screenshot)
      drawLayout(scripts, { layout: output }, { path: `outputs/${context.design}.png` });
    return scripts.plan(exported);
  },
  report: (context) => judgeExport(context, context.data as Exported),
};
