/** The Tcl that sets up timing analysis and reports on it. */
import { stagePdkFile } from '../../shared/asic/pdk.ts';
import { stageLiberty } from '../../shared/asic/prepare.ts';
import { cornersIn, type Scenario } from '../../shared/asic/scenarios.ts';
import { projectClocks } from '../../shared/clocks.ts';
import { asString, asStrings, unique } from '../../shared/values.ts';
import { call, type Node } from './node.ts';

const EXTRACTOR = 'openroad-openrcx';
/** The wires that go with a library's corner, where a scenario names none. */
const USUAL_WIRES: Readonly<Record<string, string>> = { slow: 'maximum', fast: 'minimum' };

export const reportsOf = ({ stem }: Scenario): string => `reports/timing-${stem}`;

export function readLibraries(node: Node, scenarios: readonly Scenario[]): string[] {
  return [
    call('define_corners', ...scenarios.map(({ stem }) => stem)),
    ...scenarios.flatMap((scenario) =>
      stageLiberty(node.context, node.libraries, (library) => cornersIn(scenario, library)).map(({ path }) =>
        call('sc::read_plain', path, 'read_liberty', '-corner', scenario.stem),
      ),
    ),
  ];
}

/** Scenarios that are loaded together share their constraints. Those that check setup have the last word. */
export function readConstraints(node: Node, scenarios: readonly Scenario[]): string[] {
  const clocks = projectClocks(node.context);
  const rank = ({ checks }: Scenario): number => Number(checks.includes('setup'));
  const own = scenarios.toSorted((one, other) => rank(one) - rank(other)).flatMap(({ files }) => files);
  return [
    ...clocks.map(({ port, seconds }) => call('sc::define_clock', port, seconds)),
    ...node.copies.ofDesignSdc().map((path) => call('sc::read_constraints', path)),
    ...node.run(unique(own)),
    ...clocks.map(({ port, seconds }) => call('sc::restore_clock', port, seconds)),
    'sc::constrain_ports',
  ];
}

function wireCorner({ context, settings }: Node, { name, corners }: Scenario): string | undefined {
  const { pdk, stackup } = settings.process;
  const offered = context.keys('pdk', pdk, 'pexmodel', EXTRACTOR, stackup);
  const named = asString(context.get('constraint', 'timing', name, 'pexcorner'));
  if (offered.length === 0 || (named !== undefined && offered.includes(named))) return named;
  const likely = [...corners, ...corners.map((corner) => USUAL_WIRES[corner]), 'typical'];
  const implied = offered.length === 1 ? offered[0] : likely.find((corner) => offered.includes(corner ?? ''));
  if (named === undefined && implied !== undefined) return implied;
  throw new Error(`set constraint.timing.${name}.pexcorner to one of ${offered.join(', ')}`);
}

/** Resistance and capacitance for estimates before routing. */
export function modelWires(node: Node, scenarios: readonly Scenario[]): string[] {
  const { settings } = node;
  const signal = settings.word('rclayer_signal') ?? settings.missing('rclayer_signal');
  const layers = [signal, settings.word('rclayer_clock') ?? signal];
  const table = (key: string, ...scope: string[]): string[] =>
    settings
      .rows(key, ['r'], ['c'])
      .map(({ layer, values: { r = 0, c = 0 } }) => call('sc::set_rc', layer, r, c, ...scope));
  const byCorner = scenarios.flatMap((scenario) => {
    const scope = ['-corner', scenario.stem];
    const lines = table(`rc_${wireCorner(node, scenario) ?? ''}`, ...scope);
    return lines.length > 0 ? [...lines, call('sc::set_wire_layers', ...layers, ...scope)] : [];
  });
  return [...table('rc'), call('sc::set_wire_layers', ...layers), ...byCorner];
}

/** The project path of the rules by which a scenario's wires are extracted. */
export function extractionRules(node: Node, scenario: Scenario): string | undefined {
  const { pdk, stackup } = node.settings.process;
  const corner = wireCorner(node, scenario) ?? '';
  return asStrings(node.context.peek('pdk', pdk, 'pexmodel', EXTRACTOR, stackup, corner))[0];
}

/** Without rules, the wires are only estimated, and no SPEF file is written. */
export function extractWires(node: Node, scenario: Scenario, spef: string): string[] {
  const rules = extractionRules(node, scenario);
  if (rules === undefined) return ['estimate_parasitics -placement'];
  return [
    call('sc::extract', stagePdkFile(node.context, rules), spef),
    call('read_spef', '-corner', scenario.stem, spef),
  ];
}

export function analyse(scenario: Scenario, activity: number): string[] {
  const report = `${reportsOf(scenario)}.rpt`;
  const { checks } = scenario;
  const body = [
    call('set sc::scope', ['-corner', scenario.stem]),
    ...(checks.includes('setup') ? [call('sc::check setup max', report), 'sc::find_fmax'] : []),
    ...(checks.includes('hold') ? [call('sc::check hold min', report)] : []),
    ...(checks.includes('power') ? [call('sc::estimate_power', activity, report)] : []),
    call('sc::describe_clocks', report),
    'sc::count_unchecked',
  ];
  return [`${call('sc::record', `${reportsOf(scenario)}.tsv`)} {`, ...body.map((line) => `  ${line}`), '}'];
}
