/**
 * What setting a keyword does today. A task of the user's own can read any keyword, whatever is said here.
 * test/schema/effects.test.js wants evidence for each keyword's class.
 */

/**
 * `custom` has an effect when a task reads it by name, and else warns. `data` describes the design for people and
 * scripts. `pending` is accepted, has no effect yet, and warns. `result` comes from a build, and can't be set.
 */
export type Effect = 'active' | 'custom' | 'data' | 'pending' | 'result';

/** The longest matching prefix decides, and a keyword that matches none is active. `*` stands for any name. */
const EFFECTS: Readonly<Record<Effect, readonly string[]>> = {
  active: ['datasheet.pin.*.tperiod', 'datasheet.pin.*.type', 'package.source'],
  custom: ['option.var'],
  data: [
    ...['dataformat', 'description', 'rationale', 'requirement'].map((key) => `checklist.*.*.${key}`),
    'constraint.timing.*.temperature',
    'constraint.timing.*.voltage',
    'datasheet',
    'option.hash',
    'package',
    ...['d0', 'edgemargin', 'panelsize', 'scribe', 'unitcost', 'wafersize'].map((key) => `pdk.*.${key}`),
    ...['devmodel', 'doc', 'foundry', 'node', 'version'].map((key) => `pdk.*.${key}`),
    'schemaversion',
    'schematic',
    'tool.*.description',
    'tool.*.sbom',
    'tool.*.task.*.description',
    'tool.*.task.*.variables.*.description',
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
    'pdk.*.dir',
    'pdk.*.drc.waiver',
    'pdk.*.erc',
    'pdk.*.fill.waiver',
    'pdk.*.lvs.waiver',
  ],
  result: ['arg', 'metric', 'record'],
};

const rules = Object.entries(EFFECTS)
  .flatMap(([effect, prefixes]) => prefixes.map((prefix) => ({ effect: effect as Effect, parts: prefix.split('.') })))
  .sort((a, b) => b.parts.length - a.parts.length);

export function effectOf(path: readonly string[]): Effect {
  const rule = rules.find(({ parts }) => parts.every((part, at) => part === '*' || part === path[at]));
  return rule?.effect ?? 'active';
}

export function warnsUnlessRead(path: readonly string[]): boolean {
  return ['custom', 'pending'].includes(effectOf(path));
}
