/** A Verilog design as a simulator needs it: its sources to compile, and apart from them its data files to run. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { scopesInOrder } from '../libraries.ts';
import { asStrings } from '../values.ts';
import { stageVerilog, type VerilogDesign } from '../verilog/design.ts';
import { safePath } from '../verilog/files.ts';
import type { NamedValue } from '../verilog/overrides.ts';
import { DataFiles } from './data-files.ts';
import { Draft } from './draft.ts';
import { withReadNotes } from './read-notes.ts';
import { asCompiled } from './upstream.ts';
import { readsIn, stageReads } from './verilog-reads.ts';

export interface VerilogBench {
  readonly design: VerilogDesign;
  /** Nothing is staged until this is committed. */
  readonly draft: Draft;
  readonly data: DataFiles;
  /** The node paths of what the compiler reads: the design's files and their headers. */
  readonly sources: readonly string[];
}

const VERILOG_TEXT = /\.(s?vh?|svi|h|inc)$/i;

/** A header may have any extension. Taking a data file for one costs only a needless compilation. */
function sourcesOf({ files, defines }: VerilogDesign, draft: Draft): string[] {
  const sources = new Set([
    ...files.map(({ nodePath }) => nodePath),
    ...draft.nodePaths.filter((path) => VERILOG_TEXT.test(path)),
  ]);
  const others = draft.nodePaths.filter((path) => !sources.has(path));
  if (others.length === 0) return [...sources];
  const addNamedIn = (text: string): void => {
    for (const path of others) if (text.includes(`${posix.basename(path)}"`)) sources.add(path);
  };
  let includesByMacro = false;
  for (const path of sources) {
    const includes =
      draft
        .text(path)
        .match(/`include\b.*/g)
        ?.join('\n') ?? '';
    includesByMacro ||= /`include\s*[^\s"]/.test(includes);
    addNamedIn(includes);
  }
  if (!includesByMacro) return [...sources];
  for (const { value } of defines) addNamedIn(value);
  for (const path of sources)
    addNamedIn(
      draft
        .text(path)
        .match(/`(?:.*\\\n)*.*/g)
        ?.join('\n') ?? '',
    );
  return [...sources];
}

export function draftVerilog(context: PlanContext): VerilogBench {
  const draft = new Draft(context);
  const staged = stageVerilog(draft.context);
  const sources = sourcesOf(staged, draft);
  const data = new DataFiles(draft);
  const texts = [...sources.map((path) => draft.text(path)), ...staged.defines.map(({ value }) => value)];
  const opening = texts.filter((text) => /\$fopen|\$readmem/.test(text));
  if (opening.length === 0) return { design: staged, draft, data, sources };

  const reader = { draft, data, computed: new Set(opening.flatMap((text) => readsIn(text).computed)) };
  for (const path of sources)
    draft.edit(path, (text) => withReadNotes(stageReads(text, draft.projectPathOf(path) ?? path, reader), path));
  const redirected = (values: readonly NamedValue[], keyword: string): NamedValue[] =>
    values.map(({ name, value }) => ({ name, value: stageReads(value, `${keyword}.${name}`, reader) }));
  const design = {
    ...staged,
    defines: redirected(staged.defines, 'option.define'),
    parameters: redirected(staged.parameters, 'option.param'),
  };
  return { design, draft, data, sources };
}

/** For the step that runs. Translated VHDL is staged too, so that its assertions are traced back to the user's files. */
export function draftVerilogRun(context: PlanContext): VerilogBench {
  const bench = draftVerilog(asCompiled(context));
  const vhdl = scopesInOrder(context).flatMap((scope) => asStrings(context.peek(...scope, 'input', 'rtl', 'vhdl')));
  for (const path of vhdl) context.stage(path, { at: safePath(context.stagedPath(path)) });
  return bench;
}
