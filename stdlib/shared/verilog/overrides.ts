/** `option.define` and `option.param` as Verilog, so that the files that they name are found like any other. */
import type { PlanContext } from '../../../src/driver.ts';
import { parameterLiteral } from '../../../src/formats/verilog-literals.ts';
import { asString } from '../values.ts';
import type { Settings } from './settings.ts';
import { Source } from './source.ts';

export interface NamedValue {
  readonly name: string;
  /** Verilog text on one line. */
  readonly value: string;
}

export interface Override {
  readonly source: Source;
  /** With the edits that the source has had. */
  result(): NamedValue;
}

export const IDENTIFIER = /^[A-Za-z_][\w$]*$/;

function override(label: string, lead: string, { name, value }: NamedValue, settings: Settings): Override {
  if (!IDENTIFIER.test(name)) throw new Error(`${label}: ${JSON.stringify(name)} is not a Verilog name`);
  const source = new Source(lead + value, {
    label,
    folder: '.',
    stagedFolder: '.',
    includeFolders: settings.project.includeFolders,
  });
  return { source, result: () => ({ name, value: source.render().slice(lead.length) }) };
}

/** A define without a value is 1, whatever the tool would make of it. Of two with one name, the later holds. */
export function defineOverrides(settings: Settings): Override[] {
  const values = new Map(
    settings.defines.map((define) => {
      const [name = '', ...rest] = define.split('=');
      return [name, rest.length > 0 ? rest.join('=') : '1'];
    }),
  );
  return [...values].map(([name, value]) => {
    if (/[\r\n]|\\$/.test(value)) throw new Error(`option.define: the value of ${name} must stay on one line`);
    return override('option.define', `\`define ${name} `, { name, value }, settings);
  });
}

export function parameterOverrides(context: PlanContext, settings: Settings): Override[] {
  const names = context.keys('option', 'param').toSorted();
  return names.flatMap((name) => {
    const written = asString(context.get('option', 'param', name));
    if (written === undefined) return [];
    const value = parameterLiteral(written);
    if (value !== undefined) return override(`option.param.${name}`, `${name} = `, { name, value }, settings);
    throw new Error(
      `option.param.${name}: ${written} is not a Verilog number; write one number, or for a string '"${written}"'`,
    );
  });
}
