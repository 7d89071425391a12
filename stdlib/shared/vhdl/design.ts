/** Stages a design's VHDL for any task. Verilog files are left to `stageVerilog`. */
import { isUtf8 } from 'node:buffer';
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { scopesInOrder, type Scope } from '../libraries.ts';
import { asString, asStrings } from '../values.ts';
import { Files, type InputFile } from '../verilog/files.ts';
import type { NamedValue } from '../verilog/overrides.ts';
import { applyGenerics } from './generics.ts';
import { entitiesIn, librariesNamedIn } from './scan.ts';

export interface VhdlFile {
  /** Holds only letters, digits and `_./+-@`. */
  readonly nodePath: string;
  /** The VHDL library that it goes into. */
  readonly library: string;
}

export interface VhdlDesign {
  /** In lower case. In a mixed design it may be no entity. */
  readonly top: string;
  readonly topLibrary: string;
  /** Libraries first, each after those that it uses. */
  readonly files: readonly VhdlFile[];
  /** Of the top entity, as GHDL's -g takes them. Empty when `top` is no entity. */
  readonly generics: readonly NamedValue[];
  /** As GHDL's --std takes it. */
  readonly standard: string;
  /** All that the files declare, in lower case. */
  readonly entities: readonly string[];
}

const VHDL = /\.vhdl?$/i;
const NAME = /^[a-z]\w*$/;
const WORK = 'work';

function standardOf(context: PlanContext): string {
  const written = asString(context.get('option', 'var', 'vhdl_standard')) ?? '2008';
  const [, year] = /^(?:19(?=[89])|20(?=[01]))?(87|93|02|08|19)$/.exec(written) ?? [];
  // Plain 93 refuses the file declarations of 87, which much code of that time has.
  if (year !== undefined) return year === '93' ? '93c' : year;
  throw new Error(`option.var.vhdl_standard is ${written}, but must be 1987, 1993, 2002, 2008 or 2019`);
}

/** A library keeps its own name when some file has a `library` clause for it. Otherwise its users say `work`. */
function libraryOf(context: PlanContext, scope: Scope, named: ReadonlySet<string>): string {
  const keypath = [...scope, 'option', 'var', 'vhdl_library'];
  const own = scope.at(-1)?.toLowerCase() ?? WORK;
  const library = asString(context.get(...keypath))?.toLowerCase() ?? (named.has(own) ? own : WORK);
  if (!NAME.test(library)) throw new Error(`${keypath.join('.')}: ${library} is not a VHDL name`);
  return library;
}

function listFiles(context: PlanContext, files: Files): Map<InputFile, Scope> {
  const listed = new Map<InputFile, Scope>();
  for (const scope of scopesInOrder(context)) {
    const generated = scope.length === 0 ? files.upstream.filter(({ path }) => VHDL.test(path)) : [];
    const own = asStrings(context.get(...scope, 'input', 'rtl', 'vhdl')).map((path) => files.inProject(path));
    for (const file of [...generated, ...own]) if (!listed.has(file)) listed.set(file, scope);
  }
  if (listed.size === 0) throw new Error('there is no VHDL to read; list .vhd files under input');
  return listed;
}

export function stageVhdl(context: PlanContext): VhdlDesign {
  const top = context.top.toLowerCase();
  const files = new Files(context);
  const sources = Array.from(listFiles(context, files), ([file, scope]) => {
    const bytes = files.read(file);
    const text = decodeText(bytes);
    return { file, scope, bytes, text, entities: entitiesIn(text) };
  });
  const named = new Set(sources.flatMap(({ text }) => librariesNamedIn(text)));
  const topSource = sources.findLast(({ entities }) => entities.includes(top));
  const applied = topSource && applyGenerics(context, topSource.text, top);
  for (const source of sources) {
    const { file, bytes, text } = source;
    const content = (source === topSource ? applied?.text : undefined) ?? text;
    // VHDL's own character set is Latin-1.
    const willDo = isUtf8(bytes) || bytes.includes(0) ? Buffer.from(content).equals(bytes) : content === text;
    files.stage(file, file.nodePath, willDo ? undefined : content);
  }
  return {
    top,
    topLibrary: libraryOf(context, topSource?.scope ?? [], named),
    files: sources.map(({ file, scope }) => ({ nodePath: file.nodePath, library: libraryOf(context, scope, named) })),
    generics: applied?.generics ?? [],
    standard: standardOf(context),
    entities: sources.flatMap(({ entities }) => entities),
  };
}
