/** The task `rdlroute`, which joins the bumps and dies of an interposer. */
import type { TaskDriver, Violation } from '../../../src/driver.ts';
import { libraryNames } from '../../shared/asic/pdk.ts';
import { counted, firstFew, waivable } from '../../shared/tool-script.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { componentOf } from './components.ts';
import { checkConnections, readShape } from './connections.ts';
import { boxOf, readLefs } from './floorplan.ts';
import { BareNode, call, option } from './node.ts';
import { dataOf, reportOn, type Judge } from './report.ts';
import { fillRules } from './route.ts';
import { ENV, runScript } from './script.ts';

const REPORT = 'reports/connections.rpt';
const MORE_ROOM = 'Move the components, or lower width or spacing on this step.';

function loadNetlist({ context, copies }: BareNode): string[] {
  const made = ['vg', 'v']
    .map((type) => `inputs/${context.design}.${type}`)
    .find((path) => context.upstream.includes(path));
  const paths = made
    ? [copies.ofUpstream(made, 'vg')]
    : asStrings(context.get('input', 'netlist', 'verilog')).map((file) => copies.ofFile(file, 'vg'));
  if (paths.length === 0)
    throw new Error('there is no netlist: add a .vg file to input, or list it under input.netlist.verilog');
  // Nothing is timed, so the warning that a cell has no Liberty model says nothing.
  return [
    'suppress_message ORD 2011',
    ...paths.map((path) => call('read_verilog', path)),
    call('link_design', context.top),
  ];
}

function makeDie(node: BareNode): string {
  const floorplan = asString(node.context.get('input', 'asic', 'floorplan'));
  if (floorplan !== undefined)
    return call('sc::read_plain', node.context.stage(floorplan), 'read_def', '-floorplan_initialize');
  const outline = boxOf(node, 'outline');
  if (outline) return call('sc::make_bare_die', ...outline);
  throw new Error('set constraint.outline to the corners of the interposer, or input.asic.floorplan to a DEF file');
}

function route(node: BareNode): string[] {
  const { context, settings } = node;
  const own = asStrings(context.variables.rdlroute);
  if (own.length > 0) return node.run(own);
  return [
    call(
      'sc::route_bumps',
      asString(context.variables.layer) ?? settings.word('maxlayer') ?? settings.missing('maxlayer'),
      ...option('-width', node.within('width', 0)),
      ...option('-spacing', node.within('spacing', 0)),
      ...(context.variables.diagonal ? ['-allow45'] : []),
    ),
  ];
}

const judgeInterposer: Judge = (_, { told, last }) => {
  const shapes = told('shape').map(readShape);
  if (shapes.length === 0) return { errors: ['the interposer has no bumps or dies with pins'] };
  const { opens, shorts } = checkConnections(shapes);
  const others = last('drcs') ?? 0;
  const faults = [
    [opens.length, `${counted(opens.length, 'net is', 'nets are')} open: ${firstFew(opens.map(({ net }) => net))}`],
    [
      shorts.length,
      `There ${shorts.length === 1 ? 'is' : 'are'} ${counted(shorts.length, 'short')}: ${firstFew(shorts.map(({ between }) => between))}`,
    ],
  ] as const;
  const violations: Violation[] = faults
    .filter(([count]) => count > 0)
    .map(([, fault]) => waivable(`${fault}; see ${REPORT}. ${MORE_ROOM}`, 'allow_routing_violations'));
  if (others > 0)
    violations.push(waivable(`detailed_route left ${counted(others, 'violation')}.`, 'allow_routing_violations'));
  const lines = [
    ...opens.map(({ net, parts }) => `open: ${net} is in parts: ${parts.map((pins) => pins.join(' ')).join(' | ')}\n`),
    ...shorts.map(({ between, layer, x, y }) => `short: ${between} on ${layer} near (${x}, ${y})\n`),
  ];
  const naming = (kind: string, text: string): string[] =>
    told(kind).length > 0 ? [`${text}: ${firstFew(told(kind).flat())}`] : [];
  return {
    metrics: { drcs: opens.length + shorts.length + others },
    sources: { drcs: REPORT },
    files: { [REPORT]: lines.join('') || 'No opens or shorts.\n' },
    warnings: [
      ...naming('loose_port', 'these ports lead to no bump'),
      ...naming('loose_net', 'these nets have only one pin'),
    ],
    violations,
  };
};

export const rdlRoute: TaskDriver = {
  plan(context) {
    const node = new BareNode(context);
    const { pre, post } = context.takeScripts();
    const stem = `outputs/${context.design}`;
    const { facts, ...command } = runScript(node, 'rdlroute', 'step', [
      ...readLefs(node, libraryNames(context, 'macrolib')),
      ...loadNetlist(node),
      makeDie(node),
      'sc::make_missing_tracks',
      ...context.keys('constraint', 'component').flatMap((name) => componentOf(node, name).lines),
      ...node.run(pre),
      ...route(node),
      'sc::remove_obstructions',
      ...fillRules(node).map((rules) => call('sc::fill_die', rules, context.get('constraint', 'coremargin') ?? 0)),
      ...node.run(post),
      'sc::refuse_unplaced',
      call('sc::save', stem),
      call('write_verilog', `${stem}.vg`),
      'sc::measure_interposer',
      'sc::tell_shapes',
    ]);
    return { commands: [command], env: ENV, data: dataOf(node, [facts]) };
  },
  report(context) {
    const { errors = [], warnings = [], ...report } = reportOn(context, { judge: judgeInterposer, advice: MORE_ROOM });
    // OpenROAD drops such a connection, and no open would show.
    const isLostPin = (warning: string): boolean => warning.endsWith('(STA-0201)');
    return {
      ...report,
      errors: [
        ...errors.map((error) => error.replace('has the timing of', 'has the cell')),
        ...warnings.filter(isLostPin),
      ],
      warnings: warnings.filter((warning) => !isLostPin(warning)),
    };
  },
};
