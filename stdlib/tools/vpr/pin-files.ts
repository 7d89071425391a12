/** Reads which port goes on which pin, and where the part has its pins. */
import type { PlanContext } from '../../../src/driver.ts';
import { isData, jsonFaultAt } from '../../../src/formats/json.ts';
import { Lines } from '../../../src/formats/lines.ts';
import { parsePcf } from '../../../src/formats/pcf.ts';
import { decodeText } from '../../../src/formats/text.ts';
import type { FpgaPart } from '../../shared/fpga-part.ts';
import type { ConstraintFile } from '../../shared/fpga-pins.ts';
import { soleFile } from './device.ts';

export interface Assignment {
  readonly port: string;
  readonly pin: string;
  readonly direction?: string;
  /** Says nothing when the design lacks the port. */
  readonly isOptional?: boolean;
  /** A file and line. */
  readonly origin: string;
}

export type Site = { readonly x: number; readonly y: number; readonly subtile: number };

type Fields = Readonly<Record<string, unknown>>;

/** The members of a JSON object, each with its file and line. */
function members(path: string, text: string): { name: string; fields: Fields; origin: string }[] {
  let whole: unknown;
  try {
    whole = JSON.parse(text);
  } catch (error) {
    throw new Error(`${path}:${new Lines(text).numberAt(jsonFaultAt(text))}: this is not valid JSON`, {
      cause: error,
    });
  }
  if (!isData(whole)) throw new Error(`${path}: expected a JSON object`);
  const lines = new Map<string, number>();
  for (const [index, line] of text.split('\n').entries())
    for (const [, name = ''] of line.matchAll(/"([^"]*)"\s*:/g)) if (!lines.has(name)) lines.set(name, index + 1);
  return Object.entries(whole).map(([name, value]) => ({
    name,
    fields: isData(value) ? value : {},
    origin: `${path}:${lines.get(name) ?? 1}`,
  }));
}

function fromJson({ path, text }: ConstraintFile): Assignment[] {
  return members(path, text).map(({ name, fields: { pin, direction }, origin }) => {
    if (typeof pin !== 'string' && typeof pin !== 'number') throw new Error(`${origin}: ${name} needs a "pin"`);
    return { port: name, pin: String(pin), direction: typeof direction === 'string' ? direction : undefined, origin };
  });
}

function fromCommands({ path, text }: ConstraintFile): Assignment[] {
  const { commands, clocks, errors } = parsePcf(text);
  const [fault] = [
    ...errors,
    ...clocks.map(({ line }) => ({ line, message: 'give VPR its clocks under clock or in an SDC file' })),
  ];
  if (fault) throw new Error(`${path}:${fault.line}: ${fault.message}`);
  return commands.map(({ line, words }) => {
    const [command, port, pin, extra] = words.filter((word) => word !== '-nowarn');
    if (command !== 'set_io' || port === undefined || pin === undefined || extra !== undefined)
      throw new Error(`${path}:${line}: expected \`set_io <port> <pin>\``);
    return { port, pin, isOptional: words.includes('-nowarn'), origin: `${path}:${line}` };
  });
}

/** A PCF file holds `set_io` lines, or JSON as SiliconCompiler reads it. */
export function assignmentsIn(file: ConstraintFile): Assignment[] {
  return file.text.trimStart().startsWith('{') ? fromJson(file) : fromCommands(file);
}

export function pinSites(context: PlanContext, part: FpgaPart): Map<string, Site> {
  const path = soleFile(part, 'constraints_map');
  if (path === undefined)
    throw new Error(`a PCF file names pins, so fpga.${part.name}.file.constraints_map must tell where they are`);
  return new Map(
    members(path, decodeText(context.read(path))).map(({ name, fields, origin }) => {
      const whole = (key: keyof Site): number => {
        const value = fields[key];
        if ((typeof value === 'number' || typeof value === 'string') && /^\d+$/.test(String(value)))
          return Number(value);
        throw new Error(`${origin}: the pin ${name} needs a whole number under "${key}"`);
      };
      return [name, { x: whole('x'), y: whole('y'), subtile: whole('subtile') }];
    }),
  );
}
