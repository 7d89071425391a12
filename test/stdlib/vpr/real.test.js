/** The flow with the real VPR and genfasm. No package registry offers them, so this skips in CI too. */
import { spawnSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { findProgram, needs } from '../../support/needs.js';
import { exampleProject } from '../asic/support.js';
import { fabricOf, PRIMITIVES } from './fasm.js';
import { fileOf, plainProject, REGISTER_CELL, REGISTER_MAP, set } from './support.js';

const tools = findProgram('vpr') && findProgram('genfasm') ? needs('iverilog', 'vvp') : { skip: 'needs vpr, genfasm' };
const GRAPH = fileOf('label', 'outputs/graph.xml', 'graph');

/** Runs the source, the routed netlist and the FASM side by side. Gives the mismatches and the values that were seen. */
function compare(project, inputs, outputs) {
  const pinOf = Object.fromEntries(
    project
      .read('board.pcf')
      .trim()
      .split('\n')
      .map((line) => line.split(' ').slice(1)),
  );
  const wiring = (result, nameOf) =>
    [
      ['clk', 'clk'],
      ...inputs.map((port, at) => [port, `given[${at}]`]),
      ...outputs.map((port, at) => [port, `${result}[${at}]`]),
    ]
      .map(([port, signal]) => `.${nameOf(port)}(${signal})`)
      .join(', ');
  const fasm = project.read(fileOf('bitstream', 'outputs/dice.fasm', 'fpga'));
  project.write({
    'check/fabric.v': fabricOf(fasm, project.read(GRAPH), JSON.parse(project.read('part/pins.json'))),
    'check/routed.v':
      project.read(fileOf('route', 'outputs/dice.vg', 'fpga')).replace('module dice', 'module routed') + PRIMITIVES,
    'check/bench.v': `module bench;
      reg clk = 0; reg [7:0] given = 0; wire [${outputs.length - 1}:0] wanted, timed, loaded;
      dice source (clk, ${inputs.length > 1 ? 'given[1:0], given[2], wanted' : 'given[0], wanted[0], wanted[1], wanted[2], wanted[3]'});
      routed netlist (${wiring('timed', (port) => `\\${port} `)});
      fabric chip (${wiring('loaded', (port) => pinOf[port])});
      initial repeat (300) begin
        #5 given = $random; #5 $display("%b %b %b", wanted, timed, loaded); clk = 1; #5 clk = 0;
      end
    endmodule`,
  });
  const command = 'iverilog -g2012 -o check/sim rtl/dice.v check/*.v && vvp check/sim';
  const { stdout, stderr } = spawnSync('sh', ['-c', command], { cwd: project.root, encoding: 'utf8', timeout: 60_000 });
  const rows = stdout
    .trim()
    .split('\n')
    .map((row) => row.split(' '));
  const wrong = rows.filter(([wanted, timed, loaded]) => wanted !== timed || wanted !== loaded);
  return {
    cycles: rows.length,
    wrong: wrong.slice(0, 3),
    values: new Set(rows.map(([wanted]) => wanted)).size,
    stderr,
  };
}

t.test('the example', tools, async (t) => {
  const project = exampleProject(t, 'fabric');
  project.edit(
    'project.sc.yaml',
    '    clock:',
    '    tool: {vpr: {task: {route: {var: {write_netlist: true}}}}}\n    clock:',
  );

  await t.test('its FASM and its netlist behave as the source does, on the pins that were asked for', async (t) => {
    const built = project.build();
    t.equal(built.status, 0, 'it builds', built.status ? { stderr: built.stderr } : {});
    t.notMatch(built.stderr, /warning/i);
    t.has(built.node['fpga:route'].metrics, { registers: 4, pins: 6, setupwns: 0, holdwns: 0, warnings: 0 });
    const { fmax, setupslack } = built.node['fpga:route'].metrics;
    t.ok(Math.abs(10 - 1e9 / fmax - setupslack) < 0.002, 'Fmax and the slack agree');
    const result = compare(project, ['button'], ['centre', 'diagonal', 'other_diagonal', 'sides']);
    t.strictSame(result, { cycles: 300, wrong: [], values: 6, stderr: '' });
    t.equal(project.build('--verify').status, 0, 'and every step repeats itself');
  });

  await t.test('a change reruns from the step that it reaches', async (t) => {
    project.edit('board.pcf', 'N3', 'S0');
    t.strictSame(project.build().ran, ['fpga:place', 'fpga:route', 'fpga:bitstream']);
    t.match(project.read(fileOf('bitstream', 'outputs/dice.fasm', 'fpga')), /^S0\.OUTPUT$/m);
    project.edit('part/label-switches.mjs', '.FROM_N', '.TAKES_N');
    t.ok(project.build().ran.includes('fpga:bitstream'));
    project.edit('part/label-switches.mjs', '.TAKES_N', '.FROM_N');
  });

  await t.test('constants, wires, twin outputs and an unused input survive', async (t) => {
    const outputs = Array.from({ length: 7 }, (_, at) => `q[${at}]`);
    project.write({
      'rtl/dice.v': `module dice (input clk, input [1:0] a, input unused, output [6:0] q);
        reg [1:0] r = 2'b10;
        always @(posedge clk) if (a == 3) r <= 1; else if (a[0]) r <= r + 1;
        assign q = {1'b1, 1'b0, a[1], a[1], r[0], r};
      endmodule`,
      'board.pcf': [
        'clk W0',
        'a[0] W2',
        'a[1] W7',
        'unused N0',
        ...outputs.map((port, at) => `${port} ${'SE'[at % 2]}${at}`),
      ]
        .map((words) => `set_io ${words}\n`)
        .join(''),
    });
    const built = project.build(...set('tool.yosys.runtime=embedded'));
    t.equal(built.status, 0, 'it builds', built.status ? { stderr: built.stderr } : {});
    t.strictSame(compare(project, ['a[0]', 'a[1]', 'unused'], outputs), {
      cycles: 300,
      wrong: [],
      values: 8,
      stderr: '',
    });
  });

  await t.test('the routing graph may be gzipped', async (t) => {
    const files = { 'graph.xml.gz': gzipSync(project.read(GRAPH)) };
    const other = plainProject(t, { part: '{file: {graphfile: graph.xml.gz}}', files });
    t.match(other.build(), { status: 0, stderr: 'the clock clk has no constraint' });
    t.match(other.read(fileOf('bitstream', 'outputs/dice.fasm')), '.FROM_N');
  });
});

t.test('faults', tools, async (t) => {
  const project = plainProject(t);
  const fails = (t, step, message, ...settings) => {
    const { statuses, stderr } = project.build(...set(...settings));
    t.match({ status: statuses[step], stderr }, { status: 'failed', stderr: message }, String(message));
  };
  fails(t, 'route', /The clock clk misses its setup time by [\d.]+ ns, from/, 'clock.clk=1ns');
  const waived = project.build(...set('clock.clk=1ns', 'flowgraph.fpgaflow.route.with.allow_timing_failure=true'));
  t.strictSame([waived.ran, waived.node.route.metrics.setupslack < 0], [['bitstream'], true]);
  t.match(waived.stderr, 'the FASM holds no routing between blocks');
  fails(t, 'route', 'could not route the design in channels of 2 tracks', 'fpga.grid4.var.channelwidth=2');
  fails(t, 'place', /clock\.clock: Clock name or pattern 'clock' does not correspond/, 'clock.clock=10ns');
  fails(t, 'place', /grid9/, 'fpga.grid4.var.vpr_device_code=grid9');

  project.write({
    'io.sdc':
      '# Ports\r\ncreate_clock -name clk -period 10 [get_ports {clk}]\r\nset_input_delay -clock clk 9.9 [get_ports button]\r\n',
  });
  fails(t, 'route', /misses its setup time .* from button/, 'input.constraint.sdc=io.sdc');
  project.edit('io.sdc', 'button', 'buton');
  t.match(
    project.build(...set('input.constraint.sdc=io.sdc')).stderr,
    /get_ports target name or pattern 'buton' matched no/,
  );
  project.edit('io.sdc', 'set_input_delay', 'set_load');
  fails(t, 'place', /\sio\.sdc:3: syntax error/, 'input.constraint.sdc=io.sdc');

  const region = '<add_region x_low="0" y_low="2" x_high="0" y_high="2" subtile="1"/>';
  const xml = (name) =>
    `<vpr_constraints><partition_list><partition name="p"><add_atom name_pattern="${name}"/>${region}</partition></partition_list></vpr_constraints>`;
  project.write({ 'board.pcf': '', 'good.xml': xml('button'), 'bad.xml': xml('buton') });
  project.build(...set('input.constraint.vpr_pins=good.xml'));
  t.match(project.read(fileOf('bitstream', 'outputs/dice.fasm')), /^W3\.INPUT$/m);
  fails(t, 'place', 'Atom buton was not found', 'input.constraint.vpr_pins=bad.xml');

  project.edit('part/architecture.xml', '<models/>', '<modles/>');
  fails(t, 'place', /\spart\/architecture\.xml:\d+: .*models/);
  project.edit('part/architecture.xml', '<modles/>', '<models/>');
  project.write({
    'rtl/dice.v':
      'module dice (input clk, d, output q); reg [20:0] r; always @(posedge clk) r <= {r, d}; assign q = r[20]; endmodule',
  });
  fails(t, 'place', /Failed to find device which satisi?fies resource requirements/);
});

t.test('several clocks, a seed sweep, and registers of the part', tools, async (t) => {
  const project = plainProject(t, {
    settings: `
      input: [rtl/dice.v]
      clock: {'clk[0]': 10ns}
      flowgraph: {fpgaflow: {place: {sweep: {seed: [1, 2]}, pick: {max: fmax, after: route}}}}
      `,
    part: '{var: {feature_set: [enable, async_reset], yosys_registers: flop}, file: {yosys_flop_techmap: map.v, yosys_macrolib: flop.v}}',
    files: {
      'map.v': REGISTER_MAP,
      'flop.v': REGISTER_CELL,
      'rtl/dice.v': `module dice (input [1:0] clk, input rst, en, output reg [1:0] a, output reg b);
        always @(posedge clk[0], posedge rst) if (rst) a <= 0; else if (en) a <= a + 1;
        always @(posedge clk[1]) b <= !b;
      endmodule`,
    },
  });
  const edit = (from, to) => project.edit('part/architecture.xml', from, to);
  const ports = (tag, more) => ['D', 'E', 'R'].map((name) => `<${tag} ${more(name)}/>`).join('');
  edit(
    '<models/>',
    `<models><model name="flop"><input_ports>${ports('port', (name) => `name="${name}" clock="C"`)}<port name="C" is_clock="1"/></input_ports><output_ports><port name="Q" clock="C"/></output_ports></model></models>`,
  );
  edit(
    /<pb_type name="register"[^]*?<\/pb_type>/.exec(project.read('part/architecture.xml'))[0],
    `<pb_type name="register" blif_model=".subckt flop" num_pb="1">${ports('input', (name) => `name="${name}" num_pins="1"`)}<output name="Q" num_pins="1"/><clock name="C" num_pins="1"/>${ports('T_setup', (name) => `value="1e-10" port="register.${name}" clock="C"`)}<T_clock_to_Q max="3e-10" port="register.Q" clock="C"/></pb_type>`,
  );
  edit(
    'output="register.clk"/>',
    'output="register.C"/><direct name="control" input="logic.control[0]" output="register.E"/><direct name="reset" input="logic.control[1]" output="register.R"/>',
  );
  edit('<input name="in" num_pins="4"/>', '<input name="in" num_pins="4"/><input name="control" num_pins="2"/>');

  const built = project.build();
  t.equal(built.status, 0, 'it builds', built.status ? { stderr: built.stderr } : {});
  t.has(built.node['route/1'].metrics, { registers: 3, setupwns: 0 });
  t.ok(built.node.route.metrics.fmax > 1e8);
  t.match(built.stderr, 'the clock clk[1] has no constraint');
  t.notMatch(built.stderr, 'the clock clk[0] has no constraint');
});
