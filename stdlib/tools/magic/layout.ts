/** Finds the layout that a task works on, and stages what Magic needs to read it. */
import type { Command, PlanContext, Value } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { libraryNames, processOf, stagePdkFile, technologyLefs, viewFiles } from '../../shared/asic/pdk.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { GENERATED } from '../../shared/generated.ts';
import { runsetFiles } from '../../shared/runsets.ts';
import { tclScript } from '../../shared/tool-script.ts';
import { asString, asStrings } from '../../shared/values.ts';

type Layout = { readonly format: 'gds' | 'def'; readonly shown: string; readonly path: string };

const FORMATS = ['gds', 'def'] as const;

/** Magic says nothing when a DEF file breaks off. */
function wholeDef(path: string, bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (/^[ \t]*END[ \t]+DESIGN\b/m.test(text)) return text;
  throw new Error(`${path} breaks off before END DESIGN`);
}

/** Magic splits file names at spaces and guesses at endings, so it reads each file under a plain name. */
function stageLayout(context: PlanContext): Layout {
  for (const format of FORMATS) {
    const offered = context.upstream.filter((path) => path.endsWith(`.${format}`));
    const shown =
      offered.length === 1 ? offered[0] : offered.find((path) => path === `inputs/${context.design}.${format}`);
    if (shown === undefined && offered.length > 0)
      throw new Error(`upstream steps offer several layouts: ${offered.join(', ')}`);
    if (shown === undefined) continue;
    const path = `${GENERATED}/layout.${format}`;
    if (format === 'def') wholeDef(shown, context.readUpstream(shown));
    context.alias(shown, path);
    return { format, shown, path };
  }
  for (const format of FORMATS) {
    const [file, ...others] = asStrings(context.get('input', 'layout', format));
    if (others.length > 0) throw new Error(`input.layout.${format} lists several files, and one layout is checked`);
    if (file === undefined) continue;
    const content = format === 'def' ? wholeDef(file, context.read(file)) : undefined;
    return { format, shown: file, path: context.stage(file, { at: `${GENERATED}/layout.${format}`, content }) };
  }
  throw new Error(
    'there is no layout to check; list a .gds or .def file under input, or give the step an input that makes one',
  );
}

/** A DEF file only names its cells. They come from the libraries' GDS, or else as outlines from their LEF. */
function cellViews(context: PlanContext): { lefs: string[]; streams: string[] } {
  const process = processOf(context);
  const lefs = technologyLefs(context, process, 'magic');
  const streams = [];
  for (const library of [...libraryNames(context, 'logiclib'), ...libraryNames(context, 'macrolib')]) {
    const drawn = viewFiles(context, process, library, 'gds');
    streams.push(...drawn);
    if (drawn.length === 0) lefs.push(...viewFiles(context, process, library, 'lef'));
  }
  const stage = (files: readonly string[]): string[] => [...new Set(files)].map((file) => stagePdkFile(context, file));
  return { lefs: stage(lefs), streams: stage(streams) };
}

export function pdkSetting(context: PlanContext, name: string): string {
  const { pdk, stackup } = processOf(context);
  return asString(context.get('pdk', pdk, 'var', 'magic', name, stackup)) ?? '';
}

export function magicCommand(context: PlanContext, task: string, settings: Readonly<Record<string, Value>>): Command {
  const [rules = '', ...included] = runsetFiles(context, processOf(context), 'drc', 'magic');
  const technology = context.stage(rules, { at: `${GENERATED}/rules.tech`, shared: true, unpack: true });
  for (const file of included)
    context.stage(file, { at: `${GENERATED}/${file.split('/').at(-1) ?? ''}`, shared: true });
  const { format, shown, path } = stageLayout(context);
  stageScript(context, 'magic', task, '/load.tcl', `${GENERATED}/load.tcl`);
  const all = {
    ...settings,
    ...(format === 'def' ? { ...cellViews(context), def: path } : { lefs: [], streams: [path], def: '' }),
    top: context.top,
    layout: shown.split('/').at(-1) ?? '',
    technology: rules.split('/').at(-1) ?? '',
    grid: pdkSetting(context, 'grid'),
    input_style: pdkSetting(context, 'input_style'),
    substrate: pdkSetting(context, 'substrate'),
  };
  const script = tclScript(context, 'magic', task, all, 'quit -noprompt');
  return { args: ['-dnull', '-noconsole', '-norcfile', '-T', technology, ...context.options, script] };
}
