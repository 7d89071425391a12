/** What can be checked without VPR: synthesis for a described part, the arguments, and the reading of recorded runs. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { repository } from '../../support/project.js';
import { fileOf, plainProject, REGISTER_CELL, REGISTER_MAP, set } from './support.js';

/** Leaves what a real run left: that of its step, or the one named by $RUN. */
const STAND_IN = `#!/bin/sh
[ "$1" = --version ] && { echo 'Version: 9.0.0-dev'; exit; }
step=$(basename "$(dirname "$PWD")")
run="$RECORDED/\${RUN:-$step}"
echo "$@" > reports/arguments.txt
cp "$run"/* .
cat log.txt
case $step in
  place) cp dice.place outputs; cat generated/* | cksum > outputs/dice.net ;;
  route) echo "$@" > outputs/dice.route ;;
esac
! grep -qE '^(Error|VPR failed)' log.txt
`;

t.test('the flow with a stand-in for VPR', needs('yosys'), async (t) => {
  const project = plainProject(t, {
    settings: 'input: [rtl/dice.v, board.pcf]\nclock: {clk: 10ns}\noption: {env: {RECORDED: $RECORDED}}',
    files: { 'bin/vpr': STAND_IN, 'bin/genfasm': STAND_IN },
  });
  const recorded = path.join(project.scratch, 'recorded');
  fs.cpSync(path.join(repository, 'test/stdlib/vpr/recorded'), recorded, { recursive: true });
  Object.assign(project.env, { RECORDED: recorded, PATH: `${project.path('bin')}:${project.env.PATH}` });
  const replay = (task, run) => `tool.${task === 'bitstream' ? 'genfasm' : 'vpr'}.task.${task}.env.RUN=${run}`;
  /** A recorded run of the step, with one file changed. */
  const altered = (step, name, change) => {
    const folder = fs.mkdtempSync(path.join(recorded, step));
    fs.cpSync(path.join(recorded, step), folder, { recursive: true });
    fs.writeFileSync(path.join(folder, name), change(fs.readFileSync(path.join(folder, name), 'utf8')));
    return replay(step, path.basename(folder));
  };
  const fails = (t, step, message, ...settings) => {
    const { statuses, stderr } = project.build(...set(...settings));
    t.match({ status: statuses[step], stderr }, { status: 'failed', stderr: message }, String(message));
  };

  await t.test('the arguments, and the metrics', async (t) => {
    const built = project.build();
    t.strictSame(built.ran, ['import', 'syn', 'place', 'route', 'bitstream'], { stderr: built.stderr });
    const device = [
      'inputs/part/architecture.xml inputs/dice.blif --circuit_format eblif --device grid4 --route_chan_width 8',
      '--clock_modeling route --constant_net_method route --const_gen_inference none',
      '--sweep_dangling_primary_ios off --sweep_dangling_nets off --allow_dangling_combinational_nodes on',
    ].join(' ');
    t.strictSame(
      ['place', 'route', 'bitstream'].map((step) => project.read(fileOf(step, 'reports/arguments.txt')).trim()),
      [
        '--pack --place --seed 1 --net_file outputs/dice.net --place_file outputs/dice.place --read_vpr_constraints generated/pins.xml --sdc_file generated/constraints.sdc',
        '--route --net_file inputs/dice.net --place_file inputs/dice.place --route_file outputs/dice.route --max_router_iterations 50 --timing_report_npaths 20 --timing_report_detail aggregated --sdc_file generated/constraints.sdc',
        '--net_file inputs/dice.net --place_file inputs/dice.place --route_file inputs/dice.route --timing_analysis off',
      ].map((rest) => `${device} ${rest}`),
    );
    t.match(
      project.read(fileOf('place', 'generated/pins.xml')),
      '<add_atom name_pattern="out:centre"/><add_region x_low="2" y_low="5" x_high="2" y_high="5" subtile="1"/>',
    );
    t.has(built.node.route.metrics, {
      ...{ luts: 6, registers: 4, pins: 6, cells: 16, nets: 12, utilization: 44, warnings: 0 },
      ...{ fmax: 555556000, setupslack: 8.2, setupwns: 0, holdslack: 1 },
    });
  });

  await t.test('what reruns', async (t) => {
    const pins = project
      .read('board.pcf')
      .trim()
      .split('\n')
      .map((line) => line.split(' '));
    const json = JSON.stringify(Object.fromEntries(pins.map(([, port, pin]) => [port, { pin }])));
    project.write({ 'pins é.pcf': Buffer.from(`\ufeff${json}\r\n`, 'utf16le'), 'graph.xml': 'one' });
    const asJson = project.build(...set('input.constraint.pcf=pins é.pcf'));
    t.equal(asJson.status, 0);
    t.match(project.read(fileOf('place', 'generated/pins.xml')), '"out:centre"/><add_region x_low="2" y_low="5"');
    project.edit('part.sc.yaml', 'file: {', 'file: {graphfile: graph.xml, ');
    for (const name of ['part/architecture.xml', 'graph.xml']) {
      project.write({ [name]: `${project.read(name)}\n` });
      t.strictSame(project.build().ran, ['place', 'route', 'bitstream'], name);
    }
  });

  await t.test('a bad result fails, also when the tool exits with 0', async (t) => {
    fails(t, 'route', /The clock clk misses its setup time by 0\.8 ns, from .* to face\[1\]/, replay('route', 'late'));
    fails(t, 'route', 'could not route the design in channels of 2 tracks', replay('route', 'unroutable'));
    fails(
      t,
      'route',
      'misses its hold time by 0.2 ns',
      altered('route', 'log.txt', (log) => log.replace('(hWNS): 0', '(hWNS): -0.2')),
    );
    fails(
      t,
      'route',
      'missing or not understood',
      altered('route', 'log.txt', (log) => log.replace('Final setup', '')),
    );
    fails(
      t,
      'route',
      'missing or not understood',
      altered('route', 'report_timing.setup.rpt', () => ''),
    );
    fails(
      t,
      'route',
      'did not apply the timing constraints',
      altered('route', 'log.txt', (log) => log.replace('Applied', '')),
    );
    fails(
      t,
      'place',
      'the pad clk belongs at x 0, y 1, subtile 0',
      altered('place', 'dice.place', (text) => text.replace(/^clk\s+0/m, 'clk 5')),
    );
    fails(
      t,
      'place',
      /clock\.clock: Clock name or pattern 'clock' does not .* option\.\n/,
      replay('place', 'no-clock'),
      'clock.clock=1ns',
    );
    fails(
      t,
      'bitstream',
      'did not find the routing legal',
      altered('bitstream', 'log.txt', (log) => log.replace('successfully', '')),
    );
    fails(
      t,
      'bitstream',
      'has no FASM metadata',
      altered('bitstream', 'dice.fasm', () => ''),
    );
  });

  await t.test('mistakes in the constraints are named', async (t) => {
    project.write({
      'board.pcf': 'set_io clk W9\nset_io button W1\nset_io centre W1\nset_io button W2\nset_io side S0\n',
    });
    const { stderr } = project.build();
    for (const message of [
      'board.pcf:1: the part has no pin W9',
      'board.pcf:3: the pin W1 is taken by button, from board.pcf:2',
      'board.pcf:4: button already has a pin, from board.pcf:2',
      'board.pcf:5: the design has no port side; did you mean "sides"?',
      'no pin is given for diagonal, other_diagonal, sides',
    ])
      t.match(stderr, message);
    project.write({ 'board.pcf': '', 'top.sdc': '# Clocks\ncreate_clock -name main -period 5 [get_ports clk]\n' });
    fails(t, 'place', 'top.sdc:2: VPR names a clock after its net', 'input.constraint.sdc=top.sdc');
  });
});

t.test("synthesis for the part's own cells", needs('yosys', 'iverilog', 'vvp'), async (t) => {
  const design = `module dice (input clk, rst, en, input [3:0] a, b, output [7:0] product, output reg [3:0] read, output reg [3:0] count = 5, output flipped);
    reg [3:0] words [0:15];
    assign product = a * b;
    always @(posedge clk) if (en) words[a] <= b; else read <= words[a];
    always @(posedge clk, posedge rst) if (rst) count <= 5; else if (en) count <= count + a;
    invert own (.I(en), .O(flipped));
  endmodule\n`;
  const project = plainProject(t, {
    settings: 'input: [rtl/dice.v]',
    part: `{var: {feature_set: [enable, async_reset], yosys_registers: flop, yosys_dsps: times, yosys_brams: store,
       yosys_dsp_options: [DSP_A_MAXWIDTH=4, DSP_B_MAXWIDTH=4, DSP_NAME=$__TIMES]},
       file: {yosys_macrolib: my cells.v, yosys_flop_techmap: flops.v, yosys_dsp_techmap: times.v, yosys_memory_libmap: store.txt, yosys_memory_techmap: store.v}}`,
    files: {
      'rtl/dice.v': design,
      'flops.v': REGISTER_MAP,
      'my cells.v': `${REGISTER_CELL}module invert (input I, output O); assign O = !I; endmodule
        module times (input [3:0] A, B, output [7:0] Y); assign Y = A * B; endmodule
        module store (input C, W, input [3:0] A, D, output [3:0] Q); reg [3:0] m [0:15]; always @(posedge C) if (W) m[A] <= D; assign Q = m[A]; endmodule\n`,
      'times.v': `module \\$__TIMES #(parameter A_SIGNED = 0, B_SIGNED = 0, A_WIDTH = 0, B_WIDTH = 0, Y_WIDTH = 0) (input [3:0] A, B, output [7:0] Y);
        times _TECHMAP_REPLACE_ (.A(A), .B(B), .Y(Y)); endmodule\n`,
      'store.txt': 'ram distributed $__STORE { abits 4; width 4; cost 1; port arsw "A" { clock posedge; } }\n',
      'store.v': `module \\$__STORE (input PORT_A_CLK, PORT_A_WR_EN, input [3:0] PORT_A_ADDR, PORT_A_WR_DATA, output [3:0] PORT_A_RD_DATA);
        store _TECHMAP_REPLACE_ (.C(PORT_A_CLK), .W(PORT_A_WR_EN), .A(PORT_A_ADDR), .D(PORT_A_WR_DATA), .Q(PORT_A_RD_DATA)); endmodule\n`,
      'bench.v': `module bench;
        reg clk = 0, rst = 0, en = 1; reg [3:0] a = 0, b = 0; wire [16:0] wanted, got; integer cycle, wrong = 0;
        dice source (clk, rst, en, a, b, wanted[7:0], wanted[11:8], wanted[15:12], wanted[16]);
        mapped netlist (.clk(clk), .rst(rst), .en(en), .a(a), .b(b), .product(got[7:0]), .read(got[11:8]), .count(got[15:12]), .flipped(got[16]));
        initial begin
          for (cycle = 0; cycle < 400; cycle = cycle + 1) begin
            {en, a, b} = $random; rst = cycle % 50 == 49;
            if (cycle <= 16) {en, a} = {cycle < 16, cycle[3:0]};
            #1 if (cycle > 16 ? wanted !== got || ^got === 1'bx : wanted[15:12] !== got[15:12]) wrong = wrong + 1;
            clk = 1; #1 clk = 0;
          end
          $display("%0d wrong in %0d", wrong, cycle);
        end
      endmodule\n`,
    },
  });
  const synthesise = () => project.build('--to', 'syn');
  const built = synthesise();
  t.has(built.node.syn?.metrics, { registers: 8, dsps: 1, brams: 1, warnings: 0 }, { stderr: built.stderr });
  const toVerilog = `read_blif -wideports ${fileOf('syn', 'outputs/dice.blif')}; rename dice mapped; write_verilog mapped.v`;
  const command = `yosys -q -p 'read_verilog -lib "my cells.v"; ${toVerilog}' && iverilog -g2012 -o sim bench.v rtl/dice.v mapped.v 'my cells.v' && vvp sim`;
  const { stdout, stderr } = spawnSync('sh', ['-c', command], { cwd: project.root, encoding: 'utf8', timeout: 60_000 });
  t.equal(stdout, '0 wrong in 400\n', 'the netlist behaves as the source does', { stderr });

  for (const [ports, body, message] of [
    ['output reg q', 'always @(negedge a) q <= b;', '1 register on a falling edge'],
    ['output reg q', 'always @* if (a) q = b;', 'has a latch'],
    ['output reg q = 0', 'always @(posedge a, posedge b) if (b) q <= 1; else q <= !q;', 'asynchronous set or reset'],
    ['output q', "assign q = a ? b : 1'bz;", 'no three-state drivers'],
    ['inout p, output q', "assign p = a ? b : 1'bz, q = p;", 'no bidirectional ports'],
  ]) {
    project.write({ 'rtl/dice.v': `module dice (input a, b, ${ports}); ${body} endmodule\n` });
    if (message.startsWith('async')) project.edit('project.sc.yaml', '[enable, async_reset]', '[enable]');
    t.match(synthesise(), { status: 1, stderr: message }, message);
  }
});
