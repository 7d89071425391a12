/** The arguments that make slang read a design as every other tool does. */
import type { PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { definesFile } from '../../shared/simulation/defines.ts';
import type { VerilogDesign } from '../../shared/verilog/design.ts';

export const PARAMETER_CHECK = `${GENERATED}/parameter_check.sv`;
/** Lets the modules of library files give way to others of the same name. */
export const GIVE_WAY = '--allow-lib-module-redef';
const CHECK_MODULE = 'sc_parameter_check';

export function designArguments(context: PlanContext, { top, parameters, defines, files }: VerilogDesign): string[] {
  return [
    ...['--top', top, '-I', '.', '--error-limit=0', '--diag-source=false'],
    // Macros and time scales carry over from file to file in the other tools.
    ...['--single-unit', '--libraries-inherit-macros', '--timescale=1ns/1ps'],
    '--allow-use-before-declare',
    // Older releases lack this option.
    ...(files.some(({ isLibrary }) => isLibrary) ? [GIVE_WAY] : []),
    ...parameters.flatMap(({ name, value }) => ['-G', `${name}=${value}`]),
    ...definesFile(context, defines),
    ...files.flatMap(({ nodePath, isLibrary }) => (isLibrary ? ['-v', nodePath] : [nodePath])),
  ];
}

/** slang ignores a -G that names no parameter. These arguments add a module that then fails to elaborate. */
export function parameterCheck(context: PlanContext, { top, parameters }: VerilogDesign): string[] {
  if (parameters.length === 0) return [];
  const uses = parameters.map(({ name }) => `  initial $display($root.${top}.${name});\n`);
  context.write(PARAMETER_CHECK, `module ${CHECK_MODULE};\n${uses.join('')}endmodule\n`);
  return ['--top', CHECK_MODULE, PARAMETER_CHECK];
}
