import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project, repository } from '../../support/project.js';
import { benches, deck, failEach, near, RC, STEP, TAU } from './support.js';

const ngspice = needs('ngspice');
const tauOf = (built, node = 'sim') => built.node[node]?.metrics['measure.tau'];

t.test('the example gives the figures of a one-pole filter, and picks by them', ngspice, async (t) => {
  const project = new Project(t);
  fs.cpSync(path.join(repository, 'examples/filter'), project.root, { recursive: true });
  const built = project.build('--verify');
  t.equal(built.status, 0, built.stderr);
  for (const [node, ohms] of Object.entries({ sim: 1000, 'sim/1': 2200, 'sim/2': 4700, 'sim.pick': 4700 })) {
    const [tau, { metrics }] = [ohms * 100e-9, built.node[node]];
    near(t, metrics['measure.tau'], tau, 'tau');
    near(t, metrics['measure.rise'], tau * Math.log(9), 'rise');
    near(t, metrics['measure.bandwidth'], 1 / (2 * Math.PI * tau), 'bandwidth');
    near(t, metrics['measure.ripple'], 1 / Math.hypot(1, 2 * Math.PI * 1e4 * tau), 'ripple');
  }
  const waves = project.read('build/filter/job0/sim.pick/0/outputs/filter.raw');
  t.same(waves.match(/(?:Date|Plotname): .*/g), [
    ...['Date: none', 'Plotname: Transient Analysis'],
    ...['Date: none', 'Plotname: AC Analysis'],
  ]);

  const slower = project.build('--set', 'option.param.c=150n', '--keep-going');
  t.match(slower.node['sim/2'].error, /it requires measure.rise < 1.5ms, but measure.rise is 0.00154/);
  near(t, tauOf(slower, 'sim.pick'), 2200 * 150e-9, 'the best that meets the limits');
});

t.test('every file that the deck reaches is in the key, and nothing else', ngspice, async (t) => {
  const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  const project = new Project(t, {
    'project.sc.yaml': `
      design: rc
      use: [flows/spiceflow]
      input: [tb/bench.cir]
      option: {idir: [vendor], env: {KIT: $KIT}}`,
    'tb/bench.cir': `\ufeff${deck(
      ...['.lib "../Modèles 1/corners.lib" typical', '.INC $KIT/wire.inc', '* .include gone.inc'],
      ...['A1 %v([in]) wave', '.model wave filesource (file="Step.txt" amploffset=[0] amplscale=[1]) ; file="old.txt"'],
      ...['R1 in out {r * wire}', 'C1 out 0 {c}', TAU],
    )}`,
    'tb/Step.txt': '0 0\r\n1e-9 1\r\n1 1\r\n',
    'Modèles 1/corners.lib': utf16(
      ".lib typical\n.lib 'corners.lib' common\n.param r=1k\n.endl\n.lib slow\n.include slow.inc\n.endl\n" +
        '.LIB Common\n.include\n+ deep\\a.inc $ the capacitor\n.ENDL Common\n',
    ),
    'Modèles 1/slow.inc': '.param r=3k c=1u\n',
    'Modèles 1/deep/a.inc': '.include b.inc\n.end\n',
    'vendor/b.inc': '.param c=1u',
    '../kit/wire.inc': '.param wire=1\n',
    '../home/.spiceinit': 'quit 3\n',
  });
  project.env.KIT = project.path('../kit');
  const expectTau = (tau, reason, ...args) => {
    const built = project.build(...args);
    t.equal(built.statuses.sim, 'ran', built.stderr);
    t.match(built.node.sim.reason, reason);
    near(t, tauOf(built), tau, 'tau', 5e-3);
  };
  expectTau(1e-3, /not been built/);

  project.write({ 'Modèles 1/slow.inc': '.param r=4k c=1u\n', '../home/.spiceinit': 'quit 4\n' });
  t.equal(project.build().statuses.sim, 'fresh', 'another corner and the home folder are not read');
  project.edit('vendor/b.inc', '1u', '2u');
  expectTau(2e-3, /vendor\/b.inc changed/);
  project.write({ 'Modèles 1/deep/b.inc': '.param c=0.5u\n' });
  expectTau(0.5e-3, /deep\/b.inc/);
  project.edit('../kit/wire.inc', '=1', '=3');
  expectTau(1.5e-3, /wire.inc changed/);
  project.write({ 'tb/Step.txt': '0 0\n1e-3 0\n1.000001e-3 1\n1 1\n' });
  expectTau(2.5e-3, /Step.txt changed/);
  project.write({ 'tb/.spiceinit': 'set filetype=ascii\n' });
  expectTau(2.5e-3, /spiceinit/);
  t.match(project.read('build/rc/job0/sim/0/outputs/rc.raw'), /^Values:$/m);
});

t.test('settings, scripts and upstream netlists', ngspice, async (t) => {
  const random = deck('.param x={agauss(1, 0.1, 1)}', RC, TAU, ".measure tran x_value param='x'");
  const project = benches(
    t,
    'ngspice',
    {
      corner: {
        deck: deck('.lib r.lib typ', '.lib c.lib typ', STEP, 'R1 in out {r}', 'C1 out 0 {c}', TAU),
        sweep: { corner: ['typ', 'Slow'] },
      },
      heat: {
        deck: deck('.temp 0', STEP, 'R1 in out 1k tc1=0.01', 'C1 out 0 1u', TAU),
        sweep: { temperature: [-23, 127] },
      },
      grid: {
        deck: deck('.param R=1 c=1 twice={2*r}', STEP, 'R1 in out {twice}', 'C1 out 0 {c}', TAU),
        with: { param: 'r=1k c={1u / 4}', waves: false },
      },
      seeded: { deck: random, sweep: { seed: [1, 2] } },
      again: random,
      script: deck(
        ...[RC, '.control', 'op', 'let error = 2 + v(in)', 'print error', 'foreach ohms 1k 2k', 'alter r1 $ohms'],
        ...['tran 5u 5m', 'meas tran tau when v(out)=0.632120559', 'print tau', 'end', 'plot v(out)', 'quit', '.endc'],
      ),
      batch: deck(RC, TAU, '.control', 'if $?batchmode', 'else', 'run', 'end', '.endc'),
      late: `${deck(RC, TAU)}.control\nrun\n.endc\n`,
      windows: deck(
        ...[RC, '.op', TAU, '.measure tran Lowest min v(out) from=0 to=1m', '.four 1k v(out)'],
        ...['.dc v1 1 -1 -0.1', '.measure dc top max v(out) from=-0.5 to=0.55'],
      ),
      floating: { deck: deck('V1 a 0 1', 'C1 a b 1n', 'C2 b 0 1n', '.op'), with: { allow_transient_op: true } },
    },
    {
      'r.lib': '.lib typ\n.param r=1k\n.endl\n.lib slow\n.param r=2k\n.endl\n',
      'c.lib': '.lib typ\n.param c=1u\n.endl\n',
    },
  );
  const built = project.build('--keep-going');
  t.equal(built.status, 0, built.stderr);
  const taus = {
    corner: 1e-3,
    'corner/1': 2e-3,
    heat: 0.5e-3,
    'heat/1': 2e-3,
    grid: 0.5e-3,
    late: 1e-3,
    batch: 1e-3,
    windows: 1e-3,
  };
  for (const [node, tau] of Object.entries(taus)) near(t, tauOf(built, node), tau, node);
  t.notOk(project.exists('build/rc/job0/grid/0/outputs/rc.raw'));

  const drawn = (node) => built.node[node].metrics['measure.x_value'];
  t.equal(drawn('again'), drawn('seeded'));
  t.not(drawn('seeded/1'), drawn('seeded'));

  const { metrics } = built.node.script;
  t.same(
    Object.keys(metrics).filter((name) => name.includes('.')),
    ['measure.error', 'measure.tau_1', 'measure.tau_2'],
  );
  t.equal(metrics['measure.error'], 2);
  near(t, metrics['measure.tau_2'], 2e-3, 'the second turn of the loop');
  t.match(built.node.windows.metrics, { 'measure.lowest': 0, 'measure.top': 0.5 });
  t.match(project.read('build/rc/job0/windows/0/windows.log'), /Fourier analysis for v\(out\)/);

  const made = new Project(t, {
    'project.sc.yaml': `
      design: my rc
      input: [parts.sp, spare.sp, bench.spice]
      tool: {ngspice: {task: {simulate: {variables: {r: {}, c: {}}}}}}
      flowgraph:
        main:
          extract: {run: "echo 'C1 out 0 {c}' > outputs/load.sp"}
          sim: {tool: ngspice, input: [extract], sweep: {r: [1k, 3k], c: [1u, 500n]}}`,
    'bench.spice': deck('.param r=1 c=1', '.include parts.sp', '.include load.sp', TAU),
    'parts.sp': `${STEP}\nR1 in out {r}\n`,
    'spare.sp': '',
  }).build();
  t.equal(made.status, 0, made.stderr);
  const sorted = ['sim', 'sim/1', 'sim/2', 'sim/3'].map((node) => tauOf(made, node)).sort();
  for (const [at, tau] of [0.5e-3, 1e-3, 1.5e-3, 3e-3].entries()) near(t, sorted[at], tau, 'a grid of two');
  t.match(made.stderr, /spare.sp is under input, but the deck has no .include for it/);
});

t.test('what went wrong fails the node, though ngspice may exit with 0', ngspice, async (t) => {
  const measuring = (line) => deck(RC, TAU, line);
  const withParam = (param) => ({
    deck: deck('.param res=1k', '.subckt s a', '.param inner=1', '.ends', RC, TAU),
    with: { param },
  });
  const flip = 'B1 b 0 v=time > 1m ? (v(b) > 0.5 ? 0 : 1) : 0';
  const built = failEach(
    t,
    'ngspice',
    {
      never: [measuring('.meas tran high when v(out)=2'), /never.cir:7: the measurement high failed: out of interval/],
      nonet: [measuring('.meas tran top max v(nope)'), /nonet.cir:7: .* top failed: no such vector/],
      empty: [measuring('.meas tran top max v(out) from=1 to=2'), /empty.cir:7: .* nothing was simulated between/],
      emptydc: [deck(RC, '.dc v1 0 1 0.1', '.meas dc mean avg v(out) from=2 to=3'), /emptydc.cir:6: .* mean failed/],
      infinite: [
        deck('V1 a 0 1', 'R1 a 0 1', '.ac dec 2 1 10', '.meas ac gain max vdb(a)'),
        /gain failed: .* no number/,
      ],
      divided: [measuring(".meas tran ratio param='tau/0'"), /divided.cir:7: the measurement ratio failed/],
      otherkind: [measuring('.meas ac gain max vm(out)'), /otherkind.cir:7: .* gain failed: .* is its analysis run/],
      twice: [measuring('.meas tran TAU max v(out)'), /twice.cir:7: twice.cir:6 already measures measure.tau/],
      inloop: [
        deck(RC, '.control', 'foreach level 0.5 2', 'tran 5u 5m', 'meas tran x when v(out)=$level', 'end', '.endc'),
        /inloop.cir:8: the measurement x failed/,
      ],
      diverges: [measuring(flip), /Timestep too small/],
      noop: [deck('V1 a 0 1', 'V2 a 0 2', '.op'), /aborted/],
      floating: [deck('V1 a 0 1', 'C1 a b 1n', 'C2 b 0 1n', '.op'), /did not converge.*allow_transient_op: true/],
      idle: [deck(RC), /idle.cir has no analysis/],
      skipped: [deck(RC, '.control', 'if 0', 'op', 'end', '.endc'), /ngspice ran no analysis/],
      gaveup: [deck(RC, '.control', 'op', 'quit 1', '.endc'), /stopped before the end/],
      nocommand: [deck(RC, '.control', 'op', 'frobnicate', '.endc'), /frobnicate: no such command/],
      nomodel: [measuring('.include diode.inc'), /diode.inc:4: d1 in 0 nope: could not find a valid modelname/],
      noparam: [
        deck('', '.include empty.inc', RC, 'R2 in 0 {nope}', TAU),
        /noparam.cir:7: Undefined parameter \[nope\]/,
      ],
      nofile: [measuring('.include nope.inc'), /nofile.cir:7: there is no file nope.inc in \.; option.idir/],
      nosection: [measuring('.lib r.lib typc'), /nosection.cir:7: r.lib has no section "typc"; did you mean "typ"/],
      nocorner: [{ deck: measuring('.lib r.lib typ'), with: { corner: 'ff' } }, /the corner "ff"; expected typ/],
      circle: [measuring('.include circle.inc'), /circle.inc:1: this includes itself/],
      home: [measuring('.include ~/models.inc'), /home.cir:7: ~\/models.inc depends on who builds/],
      unset: [measuring('.include $HOME/models.inc'), /unset.cir:7: \$HOME is not set for this step/],
      sourced: [measuring('.control\nsource other.cir\n.endc'), /sourced.cir:8: sc can't follow/],
      diverted: [measuring('.control\nrun\nmeas tran x max v(out) >> x.txt\n.endc'), /diverted.cir:9: .* redirection/],
      untitled: [`.param r=1\n${RC}\n${TAU}\n`, /untitled.cir:1: a simulator skips the first line/],
      mistyped: [withParam('ress=2k'), /has no .param ress outside its subcircuits; did you mean "res"/],
      inner: [withParam('inner=2'), /has no .param inner outside/],
      milli: [withParam('res=1M'), /SPICE reads the M of res=1M as milli/],
      comma: [withParam('res=4,7k'), /must be a number such as 4.7k/],
    },
    {
      'diode.inc': '* A diode\n\n\nD1 in 0 nope\n',
      'empty.inc': '\n\n',
      'circle.inc': '.include ./circle.inc\n',
      'r.lib': '.lib typ\n.endl\n',
    },
  );
  t.equal(tauOf(built, 'diverges'), undefined, 'half a simulation gives no figures');
  t.equal(built.node.empty.metrics['measure.top'], undefined);
});
