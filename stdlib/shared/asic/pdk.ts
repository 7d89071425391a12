/** The process that a node works in, and the physical views of its libraries. */
import type { PlanContext } from '../../../src/driver.ts';
import { suggestion } from '../../../src/formats/suggest.ts';
import { asString, asStrings, unique } from '../values.ts';

export interface Process {
  readonly pdk: string;
  readonly stackup: string;
}

export function processOf(context: PlanContext): Process {
  const pdk = asString(context.get('option', 'pdk'));
  if (pdk === undefined) throw new Error('set option.pdk, or use a target such as targets/skywater130_demo');
  const declared = context.keys('pdk');
  if (!declared.includes(pdk))
    throw new Error(`option.pdk names ${pdk}, but pdk.${pdk} is not declared${suggestion(pdk, declared)}`);
  const offered = asStrings(context.peek('pdk', pdk, 'stackup'));
  const stackup = asString(context.get('option', 'stackup')) ?? (offered.length === 1 ? offered[0] : undefined);
  if (stackup !== undefined && (offered.length === 0 || offered.includes(stackup))) return { pdk, stackup };
  throw new Error(`set option.stackup to one of the metal stacks of ${pdk}: ${offered.join(', ') || 'it lists none'}`);
}

export function libraryNames(context: PlanContext, keyword: 'logiclib' | 'macrolib'): string[] {
  const declared = context.keys('library');
  const names = unique(asStrings(context.get('asic', keyword)));
  const unknown = names.find((name) => !declared.includes(name));
  if (unknown === undefined) return names;
  throw new Error(
    `asic.${keyword} names ${unknown}, but library.${unknown} is not declared${suggestion(unknown, declared)}`,
  );
}

/** Project paths of one library's LEF, GDS or netlist files. */
export function viewFiles(context: PlanContext, { stackup }: Process, library: string, filetype: string): string[] {
  return asStrings(context.peek('library', library, 'output', stackup, filetype));
}

/** Project paths of the technology LEF for the main library. A tool without its own takes any other tool's. */
export function technologyLefs(context: PlanContext, { pdk, stackup }: Process, tool: string): string[] {
  const [main = ''] = libraryNames(context, 'logiclib');
  const named = asString(context.get('library', main, 'asic', 'libarch'));
  for (const each of unique([tool, ...context.keys('pdk', pdk, 'aprtech')])) {
    const offered = context.keys('pdk', pdk, 'aprtech', each, stackup);
    const libarch = named ?? (offered.length === 1 ? offered[0] : undefined);
    const files = asStrings(context.peek('pdk', pdk, 'aprtech', each, stackup, libarch ?? '', 'lef'));
    if (files.length > 0) return files;
  }
  throw new Error(
    `${pdk} has no technology LEF; set pdk.${pdk}.aprtech.${tool}.${stackup}.${named ?? '<libarch>'}.lef`,
  );
}

/** A PDK's file is linked into the node, never copied, and a gzipped one is unpacked once. Gives the node path. */
export function stagePdkFile(context: PlanContext, file: string): string {
  return context.stage(file, { shared: true, unpack: true });
}
