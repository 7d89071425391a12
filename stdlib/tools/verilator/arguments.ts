/** The arguments that make Verilator read a design as every other tool does. */
import type { PlanContext } from '../../../src/driver.ts';
import { isRealLiteral, isStringLiteral, unquoteString } from '../../../src/formats/verilog-literals.ts';
import { definesFile } from '../../shared/simulation/defines.ts';
import { parseInteger } from '../../shared/simulation/integers.ts';
import type { VerilogDesign } from '../../shared/verilog/design.ts';

/** -G takes no escapes, reads 010 as octal, cuts decimals to 32 bits, and refuses a sign before a size. */
function overrideValue(literal: string): string {
  if (isRealLiteral(literal)) return literal.replaceAll('_', '');
  if (isStringLiteral(literal)) {
    const text = unquoteString(literal);
    if (!/["\\\p{Cc}]|\/[/*]/u.test(text)) return `"${text}"`;
    const bytes = Buffer.from(text);
    return `${8 * bytes.length}'h${bytes.toString('hex')}`;
  }
  const integer = parseInteger(literal);
  if (!integer) return literal.replaceAll(' ', '');
  const { width, isSigned, value } = integer;
  return `${width}'${isSigned ? 's' : ''}h${BigInt.asUintN(width, value).toString(16)}`;
}

/** The top module, its parameters, the defines and the sources. */
export function designArguments(context: PlanContext, { top, parameters, defines, files }: VerilogDesign): string[] {
  return [
    ...['--top-module', top],
    '--relative-includes',
    ...parameters.map(({ name, value }) => `-G${name}=${overrideValue(value)}`),
    ...definesFile(context, defines),
    ...files.flatMap(({ nodePath, isLibrary }) => (isLibrary ? ['-v', nodePath] : [nodePath])),
  ];
}
