/** Decides which entities to translate. GHDL fixes an entity's generics, so it runs once for each set of values. */
import type { PlanContext } from '../../../../src/driver.ts';
import { isStringLiteral, unquoteString } from '../../../../src/formats/verilog-literals.ts';
import { parseInteger } from '../../../shared/simulation/integers.ts';
import { asStrings } from '../../../shared/values.ts';
import { readVerilog } from '../../../shared/verilog/design.ts';
import { foreignUses, type Use } from '../../../shared/verilog/foreign-instances.ts';
import { outlineOf } from '../../../shared/verilog/outline.ts';
import { Source } from '../../../shared/verilog/source.ts';
import type { VhdlDesign } from '../../../shared/vhdl/design.ts';
import { isSameName, type Declaration, type Member } from './declarations.ts';

export type Variant = {
  /** Verilog literals, by the generic's name as Verilog spells it. */
  readonly parameters: Readonly<Record<string, string>>;
  /** GHDL's -g arguments. */
  readonly overrides: readonly string[];
};

export type Unit = {
  /** As Verilog spells it. */
  readonly module: string;
  readonly entity: Declaration;
  readonly variants: Variant[];
};

const LISTED = 'sc_listed_instances';

function genericValue({ name, type }: Member, literal: string, use: Use): string {
  if (type.startsWith('string') && isStringLiteral(literal) && literal !== '""') return unquoteString(literal);
  const integer = parseInteger(literal);
  if (!integer || /^(real|time|string)\b/.test(type)) {
    if (/^"\w+"$/.test(literal)) return unquoteString(literal);
    throw new Error(`${use.locate()}: GHDL can't give ${literal} to the generic ${name}, whose type is ${type}`);
  }
  const { value } = integer;
  if (type === 'boolean') return String(value !== 0n);
  if (/^(std_u?logic|bit)$/.test(type)) return `'${value}'`;
  if (!/^(\w+_vector|(un)?signed)\b/.test(type)) return String(value);
  const [, left, right] = /\( ?(\d+) (?:down)?to (\d+) ?\)/.exec(type) ?? [];
  const width = left === undefined ? integer.width : Math.abs(Number(left) - Number(right)) + 1;
  return BigInt.asUintN(width, value).toString(2).padStart(width, '0');
}

function variantOf(use: Use, entity: Declaration): Variant {
  const given = use.parameters.map(({ name, value = '' }, at) => {
    const generic =
      name === undefined ? entity.generics[at] : entity.generics.find((each) => isSameName(each.name, name));
    if (!generic)
      throw new Error(`${use.locate()}: the entity ${entity.name} has no generic ${name ?? `number ${at + 1}`}`);
    return { name: name ?? generic.name, value, override: `-g${generic.name}=${genericValue(generic, value, use)}` };
  });
  given.sort((one, other) => (one.name < other.name ? -1 : 1));
  return {
    parameters: Object.fromEntries(given.map(({ name, value }) => [name, value])),
    overrides: given.map(({ override }) => override),
  };
}

function listedSource(context: PlanContext): Source {
  const instances = asStrings(context.variables.instances).map((instance) => `${instance} each ();`);
  const text = `module ${LISTED}; ${instances.join('\n')} endmodule`;
  return new Source(text, { label: 'with.instances', folder: '.', stagedFolder: '.', includeFolders: [] });
}

export function unitsOf(context: PlanContext, design: VhdlDesign, declarations: readonly Declaration[]): Unit[] {
  const { top } = context;
  const { sources, parameters } = readVerilog(context);
  const outline = outlineOf([...sources, listedSource(context)]);
  const entityOf = (module: string) =>
    declarations.findLast(({ kind, name }) => kind === 'entity' && isSameName(name, module));
  const units = new Map<string, Unit>();
  const add = (module: string, entity: Declaration, variant: Variant): void => {
    const unit = units.get(module) ?? { module, entity, variants: [] };
    if (!unit.variants.some((each) => JSON.stringify(each) === JSON.stringify(variant))) unit.variants.push(variant);
    units.set(module, unit);
  };

  const topEntity = entityOf(top);
  if (topEntity && outline.has(top)) throw new Error(`${top} is both a VHDL entity and a Verilog module; rename one`);
  if (!topEntity && !outline.has(top)) {
    const such = design.entities.length > 0 ? `, such as ${design.entities.slice(-8).join(' or ')}` : '';
    throw new Error(`The sources have no entity or module ${top}. Set option.entrypoint to the top one${such}.`);
  }
  if (topEntity) {
    add(top, topEntity, {
      parameters: Object.fromEntries(parameters.map(({ name, value }) => [name, value])),
      overrides: design.generics.map(({ name, value }) => `-g${name}=${value}`),
    });
  }

  const root = (module: string, given: Use['parameters'] = []): Use[] =>
    outline.has(module) ? [{ module, parameters: given, locate: () => module }] : [];
  const listed = foreignUses(outline, root(LISTED));
  const components = declarations.filter(({ kind }) => kind === 'component').flatMap(({ name }) => root(name));
  for (const use of [...listed, ...foreignUses(outline, [...root(top, parameters), ...components])]) {
    const entity = entityOf(use.module);
    if (!entity && listed.includes(use)) throw new Error(`with.instances: there is no entity ${use.module}`);
    if (!entity) continue;
    const unknown = use.parameters.find(({ value }) => value === undefined);
    if (!unknown) add(use.module, entity, variantOf(use, entity));
    else if (listed.includes(use) || !listed.some(({ module }) => module === use.module)) {
      const name = unknown.name ?? entity.generics[use.parameters.indexOf(unknown)]?.name ?? '';
      throw new Error(
        `${use.locate()}: sc can't work out the value that the generic ${name} of ${entity.name} is given. ` +
          `List the values in this step, as in with: {instances: ['${use.module} #(.${name}(8))']}`,
      );
    }
  }
  return [...units.values()];
}
