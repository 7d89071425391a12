/** The commands that turn the RTL into a design whose names and order don't depend on where anything was written. */
import type { PlanContext } from '../../../src/driver.ts';
import { isRealLiteral } from '../../../src/formats/verilog-literals.ts';
import type { DesignFile, VerilogDesign } from '../../shared/verilog/design.ts';
import { GENERATED } from '../../shared/generated.ts';
import { asStrings } from '../../shared/values.ts';
import type { NamedValue } from '../../shared/verilog/overrides.ts';
import type { Family } from './families.ts';

export const WRAPPER = 'sc_parameter_wrapper';
export const PARAMETERS_FILE = `${GENERATED}/parameters.v`;

/** Everything that writes a design sorts it by name, so this must come first, while it is still in source order. */
export const RENUMBER = [
  "# Generated names hold file names and line numbers. An array inside a task can't be renamed, so it becomes logic.",
  'memory_collect m:*$func$*',
  'memory_map c:*$func$*',
  'rename -hide w:*$func$* c:*$func$*',
  'rename -enumerate -pattern sc$%',
  'rename -hide w:sc$* c:sc$*',
];

export const FORGET_LOCATIONS = ['setattr -unset src =*', 'setattr -mod -unset src =*'];

function readDefines(context: PlanContext, defines: readonly NamedValue[]): string[] {
  if (defines.length === 0) return [];
  // The script's own -D can't hold blanks, quotes or semicolons.
  const path = `${GENERATED}/defines.vh`;
  context.write(path, defines.map(({ name, value }) => `\`define ${name} ${value}\n`).join(''));
  return [`read_verilog ${path}`];
}

function readFile({ nodePath, language, isLibrary }: DesignFile): string {
  return `read_verilog -defer${language === 'systemverilog' ? ' -sv' : ''}${isLibrary ? ' -nooverwrite' : ''} ${nodePath}`;
}

function checkPrecision({ name, value }: NamedValue): void {
  const number = Number(value.replaceAll('_', ''));
  if (!isRealLiteral(value) || Number(number.toFixed(6)) === number) return;
  throw new Error(`option.param.${name}: Yosys keeps only six decimals of a real parameter, and would change ${value}`);
}

/** `chparam` drops a value's sign and takes no reals, so the parameters are set by instantiating the top module. */
function buildHierarchy(context: PlanContext, { top, parameters }: VerilogDesign): string[] {
  if (parameters.length === 0) return [`hierarchy -check -top ${top}`];
  parameters.forEach(checkPrecision);
  const assignments = parameters.map(({ name, value }) => `    .${name}(${value})`).join(',\n');
  context.write(PARAMETERS_FILE, `module ${WRAPPER};\n  ${top} #(\n${assignments}\n  ) top ();\nendmodule\n`);
  return [
    `read_verilog -defer -sv ${PARAMETERS_FILE}`,
    `hierarchy -check -top ${WRAPPER}`,
    `setattr -mod -set top 1 ${WRAPPER}/top %M`,
    `delete ${WRAPPER}`,
    `rename -top ${top}`,
  ];
}

export function readPrimitives(family?: Family): string[] {
  return (family?.primitivesFiles ?? []).map((file) => `read_verilog -lib -setattr sc_primitive ${file}`);
}

const FRONT_ENDS = ['yosys', 'slang', 'surelog', 'sv2v'];

/** A mistyped name would otherwise fall to the default. */
function checkFrontEndName(context: PlanContext): void {
  const name = asStrings(context.peek('option', 'var', 'frontend')).find((each) => !FRONT_ENDS.includes(each));
  if (name !== undefined) throw new Error(`option.var.frontend is ${name}, but must be yosys, slang, surelog or sv2v`);
}

export function elaborationCommands(context: PlanContext, design: VerilogDesign, family?: Family): string[] {
  checkFrontEndName(context);
  return [
    ...readDefines(context, design.defines),
    ...design.files.map(readFile),
    "# The design's macros must not reach Yosys's own files.",
    'verilog_defines -reset',
    ...readPrimitives(family),
    ...buildHierarchy(context, design),
    'delete =A:sc_primitive',
    'proc',
    ...RENUMBER,
  ];
}

export const KEEP_THREE_STATE = [
  '# Older releases write a constant z as x, which would lose the three-state drivers.',
  'tribuf',
];
