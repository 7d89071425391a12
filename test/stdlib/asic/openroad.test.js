import t from 'tap';
import { needsOpenroad } from '../../support/needs.js';
import { SKY130 } from '../synthesis/support.js';
import { from, oneCornerProject, STEPS, withOn } from './support.js';

const fileOf = (step, name, index = 0) => `build/count/job0/${step}/${index}/${name}`;

/** The centre of each signal pin in microns, and its layer. */
function pinsOf(def) {
  const pins = def.matchAll(
    /- (\S+) \+ NET [^;]*?USE SIGNAL[^;]*?LAYER (\w+)[^;]*?(?:FIXED|PLACED) \( (\d+) (\d+) \)/g,
  );
  return Object.fromEntries(Array.from(pins, ([, name, layer, x, y]) => [name, { layer, x: x / 1000, y: y / 1000 }]));
}

t.test('constraints, scripts and a sweep take effect', needsOpenroad(SKY130), async (t) => {
  const project = oneCornerProject(
    t,
    `
    constraint:
      outline: [[0, 0], [60, 50]]
      corearea: [[4.6, 5.44], [55.2, 43.52]]
      pin:
        total: {side: 3, order: 2}
        one: {side: 3, order: 1}
        clk: {placement: [30, 0], layer: met4, width: 0.6, length: 2}
      component:
        spare: {partname: sky130_fd_sc_hd__decap_4, placement: [9.2, 10.88]}
      timing:
        typical: {libcorner: typical}
        tight: {libcorner: fast, check: [setup], file: [tight.sdc]}
    input: [count é.sdc]
    flowgraph:
      asicflow:
        place.global:
          sweep: {place_density: [0.3, 0.9]}
          pick: {min: wirelength}
    tool: {openroad: {task: {tapcell: {prescript: [before.tcl], postscript: [after.tcl]}}}}
    `,
    {
      'count é.sdc': Buffer.from('\ufeffcreate_clock -name main -period 5 [get_ports clk]\r\n', 'utf16le'),
      'tight.sdc': 'set_output_delay -clock main 4 [get_ports total*]\n',
      'before.tcl': 'set before [llength [get_cells *]]\n',
      'after.tcl': 'puts "taps: [expr {[llength [get_cells *]] - $before}]"\n',
    },
  );
  const built = project.build();
  t.equal(built.status, 0, 'it builds', { stderr: built.stderr });
  const def = project.read(fileOf('write.views', 'outputs/count.def'));
  t.match(def, 'DIEAREA ( 0 0 ) ( 60000 50000 )');
  t.match(def, /ROW ROW_0 unithd 4600 5440 \w+ DO 110 /);
  t.match(def, /- spare sky130_fd_sc_hd__decap_4 .*FIXED \( 9200 10880 \)/);
  const pins = pinsOf(def);
  t.has(pins.clk, { layer: 'met4', y: 1 });
  const right = ['one', 'total[0]', 'total[1]', 'total[2]', 'total[3]'].map((name) => pins[name]);
  t.ok(
    right.every(({ x, y }, at) => x > 59 && (at === 0 || y < right[at - 1].y)),
    'the right side is in order, clockwise',
  );
  t.match(project.read(fileOf('floorplan.tapcell', 'floorplan.tapcell.log')), /taps: [1-9]/);

  const lengths = ['place.global', 'place.global/1'].map((name) => built.node[name].metrics.wirelength);
  t.not(lengths[0], lengths[1]);
  t.equal(built.node['place.global.pick'].metrics.wirelength, Math.min(...lengths));
  for (const step of STEPS)
    t.match(built.node[step].metrics, { fmax: Number, cellarea: Number, peakpower: Number }, step);

  const slackIn = (scenario) =>
    Number(/(\S+) +slack/.exec(project.read(fileOf('write.views', `reports/timing-${scenario}.rpt`)))[1]);
  t.ok(slackIn('tight') < 1 && slackIn('typical') > 3, "a scenario's SDC file applies to it alone");
  t.ok(Math.abs(built.node['write.views'].metrics.setupslack - slackIn('tight')) < 0.001);
  t.match(project.read(fileOf('write.views', 'outputs/count.lvs.vg')), /dfxtp_1 \S+ \(\.VPB\(VDD\), \.VNB\(VSS\)/);
  for (const type of ['lib', 'spef', 'sdf']) t.ok(project.exists(fileOf('write.views', `outputs/count.tight.${type}`)));
});

t.test('a long wire gets diodes, and without them fails the router', needsOpenroad(SKY130), async (t) => {
  const project = oneCornerProject(
    t,
    `
    clock: {clk: 10ns}
    constraint:
      outline: [[0, 0], [240, 40]]
      pin: {clear: {side: 1}, clk: {side: 3}, step: {side: 3}, total: {side: 3}}
    flowgraph:
      asicflow:
        place.repair_design: {with: {buffer_ports: false}}
        route.antenna_repair: {with: {iterations: 0}}
    `,
  );
  const bare = project.build(...withOn('route.detailed', 'antenna_rounds', 0));
  t.equal(bare.statuses['route.detailed'], 'failed');
  t.match(bare.stderr, 'Antenna rules are broken');
  t.equal(project.build().status, 0);
  t.match(project.read(fileOf('write.views', 'outputs/count.vg')), 'diode_2');
});

t.test('only what is tied off may go unchecked', needsOpenroad(SKY130), async (t) => {
  const project = oneCornerProject(t, 'clock: {clk: 10ns}', {
    'count.v': `
      module count (input clk, input other, output steady, output reg loose);
        sky130_fd_sc_hd__dfxtp_1 tied (.CLK(clk), .D(1'b1), .Q(steady));
        always @(posedge other) loose <= ~loose;
      endmodule
      `,
  });
  const built = project.build();
  t.equal(built.statuses['write.views'], 'failed');
  t.match(built.stderr, 'No clock reaches 1 of the registers');
  t.equal(built.node['write.views'].metrics.unconstrained, 2, 'the loose register and its port');
});

t.test('a tweak reruns placement onward, and faults fail where they arise', needsOpenroad(SKY130), async (t) => {
  const project = oneCornerProject(t, 'clock: {clk: 0.4ns}');
  const late = project.build();
  t.equal(late.statuses['write.views'], 'failed');
  t.match(late.stderr, /misses setup by .* Lengthen the period under clock/);

  const allow = withOn('write.views', 'allow_timing_failure', true);
  const tweaked = project.build(...allow, ...withOn('place.global', 'place_density', 0.9));
  t.equal(tweaked.status, 0);
  t.match(tweaked.stderr, 'allowed by allow_timing_failure');
  t.strictSame(tweaked.ran, from('place.global'));

  const cases = [
    ['constraint.outline=[[0, 0], [12, 12]]', 'floorplan.init', /the cells take \d+ um\^2.*constraint\.outline/],
    ['constraint.pin.clock.side=1', 'floorplan.pin_placement', /constraint\.pin\.clock: the design has no such port/],
    ['input=typo.sdc', 'floorplan.init', /typo\.sdc:2: port 'claer' not found/],
  ];
  project.write({ 'typo.sdc': '# A slip.\nset_input_delay -clock clk 0.1 [get_ports claer]\n' });
  for (const [setting, step, message] of cases) {
    const failed = project.build('--to', step, '--set', setting);
    t.equal(failed.statuses[step], 'failed', setting);
    t.match(failed.stderr, message);
  }
});
