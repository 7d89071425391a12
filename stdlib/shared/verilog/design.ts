/**
 * Stages a design's Verilog for any tool. Headers and memory files are looked up here, once, and the staged copies
 * name them by node path. So a tool needs no include or library folders, and all tools read the same files.
 */
import type { PlanContext } from '../../../src/driver.ts';
import { asStrings, unique } from '../values.ts';
import { DeclaredFiles } from './declared.ts';
import { Files, type InputFile } from './files.ts';
import { Headers } from './headers.ts';
import { wantedModuleFiles } from './library-modules.ts';
import { Memories } from './memories.ts';
import { defineOverrides, IDENTIFIER, parameterOverrides, type NamedValue } from './overrides.ts';
import { readSettings, type Language, type Settings, type Unit } from './settings.ts';
import type { Source } from './source.ts';
import { SourceSet } from './source-set.ts';
import { areParametersTaken, isConverted, TRANSLATED_VHDL } from './translated.ts';

export interface DesignFile {
  /** Holds only letters, digits and `_./+-@`. */
  readonly nodePath: string;
  readonly language: Language;
  /** From `option.vlib` or `option.ydir`: its modules give way to others of the same name. */
  readonly isLibrary: boolean;
}

export interface VerilogDesign {
  /** A simple identifier. */
  readonly top: string;
  /** In the order to read them. */
  readonly files: readonly DesignFile[];
  readonly defines: readonly NamedValue[];
  /** Of the top module, each one literal. */
  readonly parameters: readonly NamedValue[];
  /** Modules that nothing instantiates, for when `top` turns out to be wrong. */
  readonly likelyTops: readonly string[];
  /** Each `file:line` where the name of a memory file may lead to one that is not staged. */
  readonly escapes?: readonly string[];
}

export interface VerilogText extends Pick<VerilogDesign, 'files' | 'defines' | 'parameters'> {
  readonly modules: readonly string[];
}

interface Entry {
  readonly language: Language;
  readonly isLibrary: boolean;
  readonly source: Source;
}

const HEADER = /\.s?vh$/i;
const VERILOG = /\.(s?v|verilog)$/i;
const VHDL = /\.vhdl?$/i;

export function isRtl(path: string): boolean {
  return VERILOG.test(path) || VHDL.test(path);
}

/** The files that the tool is given by name, each once. */
class ReadingList {
  readonly entries = new Map<InputFile, Entry>();
  readonly #sources: SourceSet;

  constructor(sources: SourceSet) {
    this.#sources = sources;
  }

  add(file: InputFile, unit: Unit, given: { language?: Language; isLibrary?: boolean } = {}): void {
    if (this.entries.has(file)) return;
    const { language = /\.svh?$/i.test(file.path) ? 'systemverilog' : 'verilog', isLibrary = false } = given;
    this.entries.set(file, { language, isLibrary, source: this.#sources.load(file, unit.includeFolders) });
  }
}

function listSources(list: ReadingList, files: Files, { libraries, project }: Settings): void {
  const addUpstream = (): void => {
    for (const file of files.upstream) if (VERILOG.test(file.path)) list.add(file, project);
  };
  if (files.upstream.some(({ path }) => isConverted(path))) {
    addUpstream();
    return;
  }
  const addListed = (unit: Unit): void => {
    for (const { path, language } of unit.sources) list.add(files.inProject(path), unit, { language });
  };
  libraries.forEach(addListed);
  // Generated files may hold packages that the project's own files use.
  addUpstream();
  addListed(project);
  for (const unit of [project, ...libraries.toReversed()]) {
    for (const path of unit.libraryFiles) list.add(files.inProject(path), unit, { isLibrary: true });
  }
}

function likelyTops(entries: readonly Entry[], sources: readonly Source[]): string[] {
  const instantiated = new Set(sources.flatMap(({ facts }) => [...facts.instantiated]));
  const declared = entries.filter(({ isLibrary }) => !isLibrary).flatMap(({ source }) => source.facts.declared);
  return unique(declared.map(({ name }) => name)).filter((name) => !instantiated.has(name));
}

function loadVerilog(context: PlanContext, allowsVhdl: boolean) {
  const settings = readSettings(context, allowsVhdl);
  const files = new Files(context);
  const declared = new DeclaredFiles(context, settings, files);
  const sources = new SourceSet(files);
  const headers = new Headers(files, sources, declared);
  const list = new ReadingList(sources);

  listSources(list, files, settings);
  const [vhdl] = allowsVhdl ? [] : files.upstream.filter(({ path }) => VHDL.test(path));
  if (vhdl) throw new Error(`${vhdl.path} is VHDL, but this step reads only Verilog and SystemVerilog`);
  const defines = defineOverrides(settings);
  const parameters = areParametersTaken(context.upstream) ? [] : parameterOverrides(context, settings);
  for (const { source } of [...defines, ...parameters]) sources.add(source);

  // A header may define the macro that names another, or instantiate a module from a library folder.
  for (let known = 0; known < sources.all.length;) {
    known = sources.all.length;
    headers.load();
    for (const { path, unit } of wantedModuleFiles(context, settings, sources.all)) {
      list.add(files.inProject(path), unit, { isLibrary: true });
    }
  }
  return { files, declared, sources, headers, list, defines, parameters };
}

/** The Verilog of a mixed design, with what defines macros first. Nothing is staged. */
export function readVerilog(context: PlanContext): { sources: Source[]; parameters: NamedValue[] } {
  const { sources, list, parameters } = loadVerilog(context, true);
  const listed = new Set(Array.from(list.entries.values(), ({ source }) => source));
  const others = sources.all.filter((each) => !listed.has(each) && !parameters.some(({ source }) => source === each));
  return { sources: [...others, ...listed], parameters: parameters.map((parameter) => parameter.result()) };
}

/** A glob may list a header that is only a fragment of the file that includes it. */
function filesToRead(list: ReadingList, headers: Headers): DesignFile[] {
  return [...list.entries]
    .filter(([file, { source }]) => !(HEADER.test(file.path) && headers.included.has(file) && source.facts.hasCode))
    .map(([{ nodePath }, { language, isLibrary }]) => ({ nodePath, language, isLibrary }));
}

function noRtl(context: PlanContext): Error {
  const [generated] = context
    .keys('input', 'hll')
    .filter((language) => language !== 'python' && language !== 'c')
    .flatMap((language) => asStrings(context.peek('input', 'hll', language)));
  if (generated !== undefined) {
    return new Error(
      `there is no RTL to read. This step's inputs must include the one that turns ${generated} into Verilog; to give it another input, write input: {add: [<step>]}`,
    );
  }
  const [python] = asStrings(context.peek('input', 'hll', 'python'));
  const advice = python && `. If ${python} is the design, write input: {hll: {amaranth: [${python}]}}, or migen`;
  return new Error(`there is no RTL to read; list Verilog or SystemVerilog files under input${advice ?? ''}`);
}

/** For a tool that rewrites the Verilog as one file. Memory files are left to the step that reads that file. */
export function stageVerilogText(context: PlanContext): VerilogText {
  const { files, declared, sources, headers, list, defines, parameters } = loadVerilog(context, true);
  if (list.entries.size === 0) throw noRtl(context);
  headers.redirect();
  new Memories(context, files, declared, sources.all).nameFromProjectFolder();
  sources.stage();
  return {
    files: filesToRead(list, headers),
    defines: defines.map((define) => define.result()),
    parameters: parameters.map((parameter) => parameter.result()),
    modules: sources.all.flatMap(({ facts }) => facts.declared.map(({ name }) => name)),
  };
}

export function stageVerilog(context: PlanContext, { readsVhdl = false } = {}): VerilogDesign {
  const { top } = context;
  const isTranslated = context.upstream.includes(`inputs/${TRANSLATED_VHDL}`);
  const { files, declared, sources, headers, list, defines, parameters } = loadVerilog(
    context,
    isTranslated || readsVhdl,
  );
  if (list.entries.size === 0) throw noRtl(context);
  if (!IDENTIFIER.test(top)) throw new Error(`${top} is not a Verilog name; set option.entrypoint to the top module`);
  headers.redirect();
  const memories = new Memories(context, files, declared, sources.all);
  memories.stage();
  sources.stage();
  return {
    top,
    files: filesToRead(list, headers),
    defines: defines.map((define) => define.result()),
    parameters: parameters.map((parameter) => parameter.result()),
    escapes: memories.escapes,
    likelyTops: likelyTops([...list.entries.values()], sources.all),
  };
}
