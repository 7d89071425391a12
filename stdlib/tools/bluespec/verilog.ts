/** Joins the Verilog files that bsc wrote with the modules of its library that they instantiate. */
import type { ReportContext } from '../../../src/driver.ts';
import { scanVerilog } from '../../../src/formats/verilog.ts';
import { GENERATED } from '../../shared/generated.ts';

export const COMPILED = `${GENERATED}/verilog`;
export const LIBRARY = `${GENERATED}/library`;

/** A failed assertion or scheduling promise only prints a line, which no simulator would count as a failure. */
const FAILED_CHECK = /(\$display\(")(?:Error: (?=\\")|(?=(?:Dynamic|Continuous) assertion failed: ))/g;

/** Not every tool heeds the comments that hide code from synthesis, and Verilator refuses a delay of zero. */
function portable(verilog: string): string {
  return verilog
    .replace(/^[ \t]*\/\/ synopsys translate_off.*/gm, '`ifndef SYNTHESIS\n`ifndef YOSYS')
    .replace(/^[ \t]*\/\/ synopsys translate_on.*/gm, '`endif\n`endif')
    .replace(/^[ \t]*#0\b/gm, '`ifndef VERILATOR\n$&\n`endif\n');
}

/** The project's own Verilog takes the place of the library modules that are `replaced`. */
export function joinVerilog(context: ReportContext, modules: readonly string[], replaced: readonly string[]): string {
  const names = new Set(modules);
  const texts: string[] = [];
  for (const name of names) {
    const compiled = context.read(`${COMPILED}/${name}.v`)?.replace(FAILED_CHECK, '$1ERROR: ');
    if (compiled === undefined && modules.includes(name)) throw new Error(`bsc wrote no Verilog for ${name}`);
    const text = compiled ?? (replaced.includes(name) ? undefined : context.read(`${LIBRARY}/${name}.v`));
    if (text === undefined) continue;
    texts.push(text);
    for (const used of scanVerilog(text).instantiated) if (/^[\w$]+$/.test(used)) names.add(used);
  }
  return portable(texts.join('\n'));
}
