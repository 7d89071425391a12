/** The task `operations`. */
import type { PlanContext, TaskDriver } from '../../../src/driver.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import { asStrings } from '../../shared/values.ts';
import { judgeExport, streamOf, type Exported } from './export.ts';
import { readReport, Scripts, unfinished } from './script.ts';

type Operation = { readonly text: string; readonly name: string; readonly values: readonly string[] };

const REPORT = 'reports/operations.json';
const LAYER = String.raw`\d+/\d+`;

/** What follows each operation's name: as users are told, and as a pattern. */
const FORMS = new Map<string, readonly [usage: string, pattern: string]>([
  ['merge', ['<file>', '.+']],
  ['add', ['<file>', '.+']],
  ['write', ['<name>.gds or <name>.oas', String.raw`[^/]+\.(gds|oas)(\.gz)?`]],
  ['rotate', ['[90, 180 or 270]', '|90|180|270']],
  ['rename', ['<name>', String.raw`\S+`]],
  ['add_top', ['<name>', String.raw`\S+`]],
  ['rename_cell', ['<old> <new>', String.raw`\S+ +\S+`]],
  ['swap', ['<old> <new>', String.raw`\S+ +\S+`]],
  ['outline', ['<layer>/<datatype>', LAYER]],
  ['flatten', ['', '']],
  ['delete_layers', ['<layer>/<datatype> ...', `${LAYER}( +${LAYER})*`]],
  ['merge_shapes', ['[<layer>/<datatype> ...]', `|${LAYER}( +${LAYER})*`]],
  ['convert_property', ['<layer>/<datatype> <property> [<layer>/<datatype>]', String.raw`${LAYER} +\d+( +${LAYER})?`]],
]);

/** A file's node path, and its project path if it has one. */
function fileNamed(context: PlanContext, name: string): string[] {
  if (context.upstream.includes(`inputs/${name}`)) return [`inputs/${name}`];
  const listed = [
    ...context.sources,
    ...['gds', 'oas'].flatMap((type) => asStrings(context.get('input', 'layout', type))),
  ];
  const exact = listed.filter((file) => file === name);
  const [file, ...more] = exact.length > 0 ? exact.slice(0, 1) : listed.filter((each) => each.endsWith(`/${name}`));
  if (file === undefined) throw new Error(`${name} is not under input, in the step's sources or an upstream output`);
  if (more.some((other) => other !== file)) throw new Error(`${name} may mean ${[file, ...more].join(' or ')}`);
  return [context.stage(file), file];
}

function parse(context: PlanContext, text: string): Operation & { readonly reads: readonly string[] } {
  const [, name = '', rest = ''] = /^\s*(\S*)\s*(.*?)\s*$/s.exec(text) ?? [];
  const form = FORMS.get(name);
  if (!form) throw new Error(`there is no operation ${name}${suggestion(name, [...FORMS.keys()])}`);
  const [usage, pattern] = form;
  if (!new RegExp(`^(${pattern})$`).test(rest))
    throw new Error(`the operation "${text}" must read: ${name} ${usage}`.trim());
  if (name === 'write') return { text, name, values: [`outputs/${rest}`], reads: [] };
  if (name !== 'merge' && name !== 'add') return { text, name, values: rest.split(' ').filter(Boolean), reads: [] };
  const reads = fileNamed(context, rest);
  return { text, name, values: reads.slice(0, 1), reads };
}

export const operations: TaskDriver = {
  plan(context) {
    const scripts = new Scripts(context, 'operations');
    const parsed = asStrings(context.variables.operations).map((text) => parse(context, text));
    const { path, exported } = streamOf(
      scripts,
      parsed.flatMap(({ reads }) => reads),
    );
    scripts.run('operations', {
      layout: path,
      top: context.top,
      operations: parsed.map(({ text, name, values }) => ({ text, name, values })),
      output: `outputs/${context.design}.${String(context.variables.stream)}`,
      report: REPORT,
    });
    return scripts.plan({ exported });
  },
  report(context) {
    const { exported } = context.data as { exported?: Exported };
    const result = readReport(context, REPORT) as { area: number } | undefined;
    if (!result) return unfinished('the operations');
    return {
      ...(exported && judgeExport(context, exported)),
      metrics: { totalarea: Number(result.area.toPrecision(9)) },
      sources: { totalarea: REPORT },
    };
  },
};
