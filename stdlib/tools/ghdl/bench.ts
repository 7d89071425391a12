/** A VHDL bench: its staging, and the commands that analyse and run it. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { Lines } from '../../../src/formats/lines.ts';
import { vhdlStrings } from '../../../src/formats/vhdl.ts';
import { missingTop } from '../../shared/simulation/compile.ts';
import { DataFiles } from '../../shared/simulation/data-files.ts';
import { Draft, withEdits } from '../../shared/simulation/draft.ts';
import { scopesInOrder } from '../../shared/libraries.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { stageVhdl, type VhdlDesign } from '../../shared/vhdl/design.ts';

export interface VhdlBench {
  readonly design: VhdlDesign;
  readonly draft: Draft;
  readonly data: DataFiles;
}

const DECLARES_FILE = /\bfile\s+\w[\w\s,]*:/i;

function refuseVerilog(context: PlanContext): void {
  for (const scope of scopesInOrder(context)) {
    const [file] = ['verilog', 'systemverilog'].flatMap((type) =>
      asStrings(context.peek(...scope, 'input', 'rtl', type)),
    );
    if (file !== undefined) throw new Error(`${file} is Verilog, but GHDL simulates only VHDL`);
  }
}

/** Gives the name to use. In a design that opens files, any string may be the name of one. */
function stageNamed(data: DataFiles, name: string, folder: string, where: () => string): string {
  const file = data.find(name, folder);
  if (file) return data.stage(file, name);
  if (name.startsWith('/') || name.includes('..')) data.refuseIfOutside(name, where());
  return name;
}

export function draftVhdl(context: PlanContext): VhdlBench {
  refuseVerilog(context);
  const draft = new Draft(context);
  const design = stageVhdl(draft.context);
  if (!design.entities.includes(design.top)) throw new Error(missingTop(design.top, design.entities.toReversed()));
  const data = new DataFiles(draft);
  if (!design.files.some(({ nodePath }) => DECLARES_FILE.test(draft.text(nodePath)))) return { design, draft, data };
  for (const { nodePath } of design.files) {
    const origin = draft.projectPathOf(nodePath) ?? nodePath;
    draft.edit(nodePath, (text) => {
      const lines = new Lines(text);
      const edits = vhdlStrings(text).map(({ value, start }) => ({
        start: start + 1,
        end: start + 1 + value.length,
        text: stageNamed(data, value, posix.dirname(origin), () => `${origin}:${lines.numberAt(start)}`),
      }));
      return withEdits(text, edits);
    });
  }
  const generics = design.generics.map(({ name, value }) => ({
    name,
    value: stageNamed(data, value, '.', () => `option.param.${name}`),
  }));
  return { design: { ...design, generics }, draft, data };
}

function commonOptions(context: PlanContext, { standard }: VhdlDesign, library: string): string[] {
  return [`--std=${standard}`, '-fsynopsys', '-frelaxed', '--mb-comments', ...context.options, `--work=${library}`];
}

/** GHDL works out the order of analysis itself, so a glob may list the files. */
export function analysisArguments(context: PlanContext, design: VhdlDesign): string[][] {
  const imports = unique(design.files.map(({ library }) => library)).map((library) => [
    '-i',
    ...commonOptions(context, design, library),
    ...design.files.filter((file) => file.library === library).map(({ nodePath }) => nodePath),
  ]);
  return [...imports, ['-m', ...commonOptions(context, design, design.topLibrary), design.top]];
}

export function runArguments(context: PlanContext, design: VhdlDesign, waves?: string): string[] {
  return [
    ...['-r', ...commonOptions(context, design, design.topLibrary), design.top],
    ...design.generics.map(({ name, value }) => `-g${name}=${value}`),
    '--assert-level=error',
    ...(waves ? [`--vcd=${waves}`, '--vcd-nodate'] : []),
  ];
}
