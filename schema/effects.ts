/** What setting a keyword does today. A task of the user's own can read any keyword, whatever is said here. */

/** `data` describes the design for people and scripts. `pending` is accepted, has no effect yet, and warns. */
export type Effect = 'active' | 'data' | 'pending';

/** The longest matching prefix decides. `*` stands for any name. */
const EFFECTS: Readonly<Record<Effect, readonly string[]>> = {
  active: [
    'arg',
    'asic',
    'checklist',
    'constraint',
    'datasheet.pin.*.tperiod',
    'datasheet.pin.*.type',
    'design',
    'flowgraph',
    'fpga',
    'input',
    'metric',
    'option',
    'output',
    'package.source',
    'record',
    'schemaversion',
    'tool',
  ],
  data: [
    'datasheet',
    'option.hash',
    'package',
    'pdk.*.devmodel',
    'pdk.*.doc',
    'pdk.*.foundry',
    'pdk.*.version',
    'constraint.timing.*.temperature',
    'constraint.timing.*.voltage',
    'schematic',
    'tool.*.sbom',
    'tool.*.vendor',
  ],
  pending: [
    'asic.cells.clkgate',
    'asic.cells.clklogic',
    'constraint.component.*.side',
    'constraint.component.*.substrate',
    'constraint.component.*.zheight',
    'constraint.net',
    'constraint.timing.*.mode',
    'constraint.timing.*.opcond',
    'flowgraph.*.*.*.taskmodule',
    'option.cfg',
    'option.optmode',
    'option.var',
    'pdk.*.drc.waiver',
    'pdk.*.erc',
    'pdk.*.fill.waiver',
  ],
};

const rules = Object.entries(EFFECTS)
  .flatMap(([effect, prefixes]) => prefixes.map((prefix) => ({ effect: effect as Effect, parts: prefix.split('.') })))
  .sort((a, b) => b.parts.length - a.parts.length);

export function effectOf(path: readonly string[]): Effect {
  const rule = rules.find(({ parts }) => parts.every((part, at) => part === '*' || part === path[at]));
  return rule?.effect ?? 'active';
}
