/** The Verilog that earlier steps made of the design's sources. */
import type { Finding } from '../findings.ts';

/** Among the upstream outputs, it stands for all the VHDL under `input`. */
export const TRANSLATED_VHDL = 'from_vhdl.v';

const GENERATED_FILE = /\/from_(?:vhdl|chisel|amaranth|migen|bluespec|c)\.s?v$/;
const CONVERTED_FILE = /\/from_(?:surelog|sv2v)\.sv$/;

/** An output with this ending says that a generator has used `option.param` up. */
export const PARAMETERS_SUFFIX = '.parameters';

export const HOW_TO_TRANSLATE =
  "Its inputs must include the step that translates the VHDL (GHDL's task synth); to give it another input, write input: {add: [<step>]}.";

/** Whether a node path holds what was written in another language. */
export function isGenerated(nodePath: string): boolean {
  return GENERATED_FILE.test(nodePath);
}

/** Whether a node path stands for all the Verilog and SystemVerilog under `input`. */
export function isConverted(nodePath: string): boolean {
  return CONVERTED_FILE.test(nodePath);
}

export function areParametersTaken(upstream: readonly string[]): boolean {
  return upstream.some((path) => path.startsWith('inputs/from_') && path.endsWith(PARAMETERS_SUFFIX));
}

/** Nobody can act on a warning about a generated file. */
export function withoutTranslatedWarnings(findings: readonly Finding[]): Finding[] {
  const isAboutGenerated = (file = '') => isGenerated(file) && /^inputs\/(?:_upstream\/)?[^/]+$/.test(file);
  return findings.filter(({ severity, place }) => severity === 'error' || !isAboutGenerated(place?.file));
}
