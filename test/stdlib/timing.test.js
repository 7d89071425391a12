import t from 'tap';
import { fpgaProject, nativeTools, nodeFile } from './support.js';

const COUNTER = `
  module top (input clk, en, output led);
    reg [23:0] count = 0;
    always @(posedge clk) if (en) count <= count + 1;
    assign led = count[23];
  endmodule
  `;
const PINS = 'set_io clk 21\nset_io en 1\nset_io led 99\n';
const WAIVED = ['--set', 'flowgraph.fpgaflow.apr.with.allow_timing_failure=true'];
const near = (t, actual, expected) => t.ok(Math.abs(actual - expected) < 0.01, `${actual} is near ${expected}`);

for (const [runtime, options] of Object.entries({ native: nativeTools, embedded: {} })) {
  t.test(`a missed clock fails until it is allowed, ${runtime}`, options, async (t) => {
    const settings = `input: [top.v, top.pcf]\nclock: {clk: 2ns}\ntool: {nextpnr: {runtime: ${runtime}}}`;
    const project = fpgaProject(t, settings, { 'top.v': COUNTER, 'top.pcf': PINS });
    t.match(project.build(), {
      status: 1,
      statuses: { apr: 'failed', bitstream: 'blocked' },
      stderr: /The clock clk reaches \d+\.\d\d MHz, but 500\.00 MHz is wanted\..*allow_timing_failure: true/,
    });
    const waived = project.build(...WAIVED);
    t.same([waived.status, waived.ran], [0, ['bitstream']]);
    const { fmax, setupslack, setupwns } = waived.node.apr.metrics;
    near(t, setupslack, 2 - 1e9 / fmax);
    t.equal(setupwns, setupslack);
    t.equal(project.build().status, 1, 'and fails again without the waiver');

    project.edit('project.sc.yaml', 'clk: 2ns', 'clock: 12MHz');
    t.match(project.build(...WAIVED), { status: 1, stderr: 'clock.clock: the design has no port or net clock' });
    project.edit('project.sc.yaml', 'clock: 12MHz', 'clk: 12MHz');
    const { metrics } = project.build().node.apr;
    near(t, metrics.setupslack, 1e3 / 12 - 1e9 / metrics.fmax);
    t.equal(metrics.setupwns, 0);
  });
}

t.test('constraints from PCF and SDC files', nativeTools, async (t) => {
  const project = fpgaProject(t, 'input: [top.v, pins.pcf, board/more.pcf, top.sdc]', {
    'top.v': COUNTER,
    'pins.pcf': Buffer.from('\ufeff# Zoë\r\nset_io clk 21\r\nset_io en 1', 'utf16le'),
    'board/more.pcf': '# The board.\n\nset_io led 99\nset_frequency clk 900\n',
    'top.sdc': '',
  });
  t.match(project.build(), { status: 1, stderr: '900.00 MHz is wanted' });

  project.write({ 'top.sdc': 'create_clock -period 40 [get_ports clk]\nset_false_path -to led\n' });
  const met = project.build();
  near(t, met.node.apr.metrics.setupslack, 40 - 1e9 / met.node.apr.metrics.fmax);
  t.match(met.stderr, 'top.sdc:2: set_false_path is ignored');
  t.match(met.stderr, 'board/more.pcf:4: 900.00 MHz for clk gives way to 25.00 MHz from top.sdc:1');

  project.edit('board/more.pcf', 'led 99', 'led Z9');
  t.match(project.build(), { status: 1, stderr: /(?<!\/)board\/more\.pcf:3: package does not have a pin named 'Z9'/ });
  project.edit('board/more.pcf', 'set_io led Z9', '');
  t.match(project.build(), { status: 1, stderr: /'led' is unconstrained.*allow_unconstrained_pins/ });
  t.ok(project.build('--set', 'flowgraph.fpgaflow.apr.with.allow_unconstrained_pins=true').ok);
  project.edit('top.sdc', '40', '$period');
  t.match(project.build(), { status: 1, stderr: 'top.sdc:1: cannot use this create_clock' });
});

t.test("nextpnr's own 12 MHz is no constraint", nativeTools, async (t) => {
  const project = fpgaProject(t, 'input: [top.v]', {
    'top.v': `
      module top (input clk, in, output led);
        reg [255:0] shift;
        reg [255:0] sum;
        always @(posedge clk) {shift, sum} <= {shift[254:0], in, sum + shift};
        assign led = sum[255];
      endmodule
      `,
  });
  const { status, node, stderr } = project.build('--to', 'apr', '--set', 'fpga.partname=ice40up5k-sg48');
  t.equal(status, 0);
  t.ok(node.apr.metrics.fmax < 12e6, 'the design is slower than that');
  t.notOk('setupslack' in node.apr.metrics);
  t.match(stderr, 'placed arbitrarily');
  t.match(stderr, 'the clock clk has no constraint');
});

t.test('a design without a clock has no fmax', nativeTools, async (t) => {
  const project = fpgaProject(t, 'input: [top.v]', {
    'top.v': 'module top (input a, b, output y); assign y = a ^ b; endmodule\n',
  });
  const { metrics } = project.build().node.apr;
  t.match(metrics, { luts: 1, registers: 0, pins: 3, brams: 0 });
  t.same(
    ['fmax', 'setupslack', 'setupwns'].filter((name) => name in metrics),
    [],
  );
});

t.test('a constraint that is lost behind a gate does not pass', nativeTools, async (t) => {
  const project = fpgaProject(t, 'input: [top.v]\nclock: {clk: 900MHz}', {
    'top.v': COUNTER.replace('always @(posedge clk) if (en)', 'wire gated = clk & en; always @(posedge gated)'),
  });
  t.match(project.build(), { status: 1, stderr: /clock\.clk: clk clocks no path .* gated goes unchecked/ });
});

t.test('seeds are swept, and the cores reach nextpnr', nativeTools, async (t) => {
  const project = fpgaProject(
    t,
    'input: [top.v]\nflowgraph: {fpgaflow: {apr: {sweep: {seed: [1, 2]}, pick: {max: fmax}}}}',
    {
      'top.v': COUNTER,
    },
  );
  t.equal(project.build('-j', '2', '--set', 'tool.nextpnr.task.apr.threads=2').statuses.bitstream, 'ran');
  t.ok(project.read(nodeFile('apr', 'outputs/top.asc')) !== project.read('build/top/job0/apr/1/outputs/top.asc'));
  t.match(project.read(nodeFile('apr', 'replay.sh')), /--threads'? '?2/);
});
