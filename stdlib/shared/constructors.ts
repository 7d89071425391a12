/** For languages in which a module is a class, and its parameters are the arguments of the constructor. */
import type { PlanContext } from '../../src/driver.ts';
import { takeParameters, wantedModules } from './generators.ts';
import { parseInteger } from './simulation/integers.ts';
import { asStrings, unique } from './values.ts';

export interface Definition {
  readonly name: string;
  /** A project path. */
  readonly path: string;
}

export type Argument = {
  readonly name: string;
  readonly value: string;
  /** The keypath that gave it, for messages. */
  readonly origin: string;
};

export interface Construction<Found extends Definition> {
  /** As Verilog knows it. */
  readonly module: string;
  readonly definition: Found;
  readonly arguments: readonly Argument[];
}

/** The module `uart_tx` may be the class `UartTx`. */
function definitionsOf<Found extends Definition>(module: string, definitions: readonly Found[]): Found[] {
  const exact = definitions.filter(({ name }) => name === module);
  const plain = module.replaceAll('_', '');
  return exact.length > 0
    ? exact
    : definitions.filter(({ name }) => /^[A-Z]/.test(name) && name.toLowerCase() === plain);
}

function listedArguments(context: PlanContext): Argument[] {
  return asStrings(context.variables.parameters).map((text) => {
    const [, name, value] = /^([A-Za-z_]\w*)=(.*)$/s.exec(text) ?? [];
    if (name === undefined || value === undefined) throw new Error(`with.parameters: write ${text} as <name>=<value>`);
    return { name, value, origin: 'with.parameters' };
  });
}

export function constructions<Found extends Definition>(
  context: PlanContext,
  language: string,
  sources: readonly string[],
  definitions: readonly Found[],
): Construction<Found>[] {
  const defines = (module: string) => definitionsOf(module, definitions).length > 0;
  return wantedModules(context, { sources, defines }).flatMap(({ name: module, isTop, parameterisedAt }) => {
    if (parameterisedAt !== undefined && !isTop) {
      throw new Error(
        `${parameterisedAt}: ${module} is generated, and so has no Verilog parameters; give the values in this step, as in with: {parameters: [width=8]}`,
      );
    }
    const found = definitionsOf(module, definitions);
    const [path, rival] = unique(found.map((each) => each.path));
    if (rival !== undefined) throw new Error(`both ${path ?? ''} and ${rival} define ${module}; rename one`);
    const ofTop = isTop ? takeParameters(context, language) : [];
    const given = [
      ...listedArguments(context),
      ...ofTop.map((each) => ({ ...each, origin: `option.param.${each.name}` })),
    ];
    const byName = new Map(given.map((argument) => [argument.name, argument]));
    return found.slice(0, 1).map((definition) => ({ module, definition, arguments: [...byName.values()] }));
  });
}

/** A whole number as a project writes it, Verilog's `8'hFF` included. */
export function integerIn(value: string): bigint | undefined {
  const digits = value.replaceAll('_', '');
  if (/^\d/.test(value) && /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i.test(digits)) return BigInt(digits);
  return parseInteger(value)?.value;
}
