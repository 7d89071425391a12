import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { toyProject } from '../synthesis/support.js';
import { CHAIN, chainLayout, needsOsu, signoffProject } from './support.js';

const TOOLS = needsOsu('magic', 'netgen-lvs');

function lvsOf(t, files, more = '') {
  const settings = `flowgraph: {signoffflow: {drc: {skip: true}, lvs: {with: {${more}}}}}`;
  return new Project(t, {
    'project.sc.yaml': signoffProject('chain', Object.keys(files).join(', '), settings),
    ...files,
  });
}

t.test('a pin that floats does not pass for a constant', TOOLS, async (t) => {
  const open = chainLayout()
    .replace(/- middle[^;]*;\n/, '')
    .replace('NETS 3', 'NETS 2');
  const tied = CHAIN.replace('.Y(middle)', '.Y()').replace('.A(middle)', ".A(1'b0)");
  const project = lvsOf(t, { 'chain.def': open, 'chain.vg': tied });
  t.match(project.build(), { status: 1, stderr: 'the netlist ties second.A to a constant' });

  const supplied = CHAIN.replace('  INVX1 first', "  assign gnd = 1'b0;\n  INVX1 first");
  project.write({ 'chain.def': chainLayout(), 'chain.vg': supplied });
  t.match(project.build(), { status: 0 }, 'a constant that is a supply pin has a net in the layout');
});

t.test("a black box's pin that the layout lacks is a mismatch in a SPICE netlist too", TOOLS, async (t) => {
  const netlist = (pin, net) => `
    .subckt INVX1 A Y vdd gnd ${pin}
    .ends
    .subckt chain a y vdd gnd
    X1 a middle vdd gnd ${net} INVX1
    X2 middle y vdd gnd ${net} INVX1
    .ends
    `;
  const project = lvsOf(t, { 'chain.def': chainLayout(), 'chain.spice': netlist('', '') }, 'black_boxes: [INVX1]');
  t.match(project.build(), { status: 0 });
  project.write({ 'chain.spice': netlist('EN', 'vdd') });
  t.match(project.build(), { status: 1, stderr: 'the cell INVX1 has no pin EN' });
  project.write({ 'chain.spice': netlist('', '').replace('X2', '.connect a y\n    X2') });
  t.match(project.build(), { status: 1, stderr: /chain\.spice:5: \.connect changes the circuit/ });
});

const SPEF = `*SPEF "IEEE 1481-1998"
*DESIGN "top"
*DATE ""
*VENDOR ""
*PROGRAM ""
*VERSION ""
*DESIGN_FLOW "PIN_CAP NONE"
*DIVIDER /
*DELIMITER :
*BUS_DELIMITER [ ]
*T_UNIT 1 NS
*C_UNIT 1 PF
*R_UNIT 1 OHM
*L_UNIT 1 HENRY
*D_NET n 0.5
*CONN
*I i:Y O
*I r:D I
*CAP
1 r:D 0.5
*RES
1 i:Y r:D 40000
*END
`;

t.test("timing takes each scenario's own parasitics, and never passes some by", needs('sta'), async (t) => {
  const project = toyProject(
    t,
    'synflow',
    `
    clock: {clk: 5ns}
    option: {flow: laid_out}
    flowgraph:
      laid_out:
        route: {run: cp inputs/routed/* outputs/, sources: [routed], outputs: [top.vg]}
        timing: {tool: opensta, task: timing, input: [route]}`,
    {
      'routed/top.vg':
        'module top (clk); input clk; wire n, q; DFF r (.C(clk), .D(n), .Q(q)); INV i (.A(q), .Y(n)); endmodule\n',
    },
  );
  t.match(project.build(), { status: 0 }, 'without wires the clock is met');
  project.write({ 'routed/top.slow.spef': SPEF });
  t.match(project.build(), { status: 1, stderr: /none for the scenario fast; it takes top\.fast\.spef or top\.spef/ });
  project.write({ 'routed/top.fast.spef': SPEF.replace('40000', '1') });
  const { stderr } = project.build();
  t.match(stderr, 'The scenario slow misses setup');
  t.notMatch(stderr, 'The scenario fast misses');
});
