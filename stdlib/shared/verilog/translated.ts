/** The Verilog that a step made of the design's VHDL. */
import type { Finding } from '../findings.ts';

/** Among the upstream outputs, it stands for all the VHDL under `input`. */
export const TRANSLATED_VHDL = 'from_vhdl.v';

export const HOW_TO_TRANSLATE =
  "Its inputs must include the step that translates the VHDL (GHDL's task synth); to give it another input, write input: {add: [<step>]}.";

/** Nobody can act on a warning about that file. */
export function withoutTranslatedWarnings(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ severity, place }) => severity === 'error' || !place?.file.endsWith(`/${TRANSLATED_VHDL}`));
}
