/** The files that assign an FPGA's pins, in the format of its family. */
import type { PlanContext } from '../../src/driver.ts';
import { parseLpf } from '../../src/formats/lpf.ts';
import { parsePcf, type Pcf } from '../../src/formats/pcf.ts';
import { parseStatements } from '../../src/formats/statements.ts';
import { decodeText } from '../../src/formats/text.ts';
import { asStrings } from './values.ts';

export interface PinFormat {
  /** The files' extension, and their filetype under `input.constraint`. */
  readonly type: string;
  /** The command that puts a port on a pin. */
  readonly pinCommand: string;
  parse(text: string): Pcf;
}

export const PCF: PinFormat = { type: 'pcf', pinCommand: 'set_io', parse: parsePcf };
export const LPF: PinFormat = { type: 'lpf', pinCommand: 'LOCATE', parse: parseLpf };
export const CST: PinFormat = {
  type: 'cst',
  pinCommand: 'IO_LOC',
  parse: (text) => ({ ...parseStatements(text), clocks: [] }),
};

export interface ConstraintFile {
  readonly path: string;
  readonly nodePath: string;
  readonly text: string;
}

/** Those of the project, then those that upstream steps made. */
export function constraintFiles(context: PlanContext, type: string): ConstraintFile[] {
  const listed = asStrings(context.get('input', 'constraint', type)).map((path) => {
    const text = decodeText(context.read(path));
    return { path, nodePath: context.stage(path, { content: text }), text };
  });
  const generated = context.upstream
    .filter((path) => path.endsWith(`.${type}`))
    .map((path) => ({ path, nodePath: path, text: decodeText(context.readUpstream(path)) }));
  return [...listed, ...generated];
}

export function assignsPins(files: readonly ConstraintFile[], format: PinFormat): boolean {
  return files.some(({ text }) => format.parse(text).commands.some(({ words }) => words[0] === format.pinCommand));
}
