import fs from 'node:fs';
import t from 'tap';
import { findProgram } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { benches, deck, failEach, near, RC, STEP, TAU } from './support.js';

/** No package registry offers these, so their tests skip in CI too. */
const built = (...programs) => (programs.every(findProgram) ? {} : { skip: `needs ${programs.join(', ')}` });
const tauOf = (build, node = 'sim') => build.node[node]?.metrics['measure.tau'];
/** XDM takes no largest step. */
const PLAIN_TAU = TAU.replace(' 0 5u', '');
const RISE = '.measure tran trise trig v(out) val=0.1 rise=1 targ v(out) val=0.9 rise=1';

t.test('Xyce gives the figures of an RC filter', built('Xyce'), async (t) => {
  const project = benches(
    t,
    'xyce',
    {
      both: deck(RC, TAU, RISE, '.ac dec 200 10 1k', '.measure ac corner when vm(out)=0.707106781'),
      set: {
        deck: deck(
          '.lib r.lib typ',
          '.param c=1',
          '.options device temp=0',
          STEP,
          'R1 in out {r} tc1=0.01',
          'C1 out 0 {c}',
          TAU,
        ),
        with: { corner: 'slow', param: 'c=0.5u', temperature: 127 },
      },
      stepped: deck(RC, TAU, '.step r1 list 1k 2k'),
      table: deck('V1 in 0 pwl file "Step.txt"', 'R1 in out 1k', 'C1 out 0 1u', TAU),
    },
    {
      'r.lib': '.lib typ\n.param r=1k\n.endl\n.lib slow\n.param r=2k\n.endl\n',
      'Step.txt': '0 0\r\n1e-9 1\r\n1 1\r\n',
    },
  );
  const build = project.build('--keep-going');
  t.equal(build.status, 0, build.stderr);
  for (const [node, tau] of Object.entries({ both: 1e-3, set: 2e-3, table: 1e-3 }))
    near(t, tauOf(build, node), tau, node);
  near(t, build.node.both.metrics['measure.trise'], 1e-3 * Math.log(9), 'rise');
  near(t, build.node.both.metrics['measure.corner'], 1e3 / (2 * Math.PI), 'bandwidth');
  near(t, build.node.stepped.metrics['measure.tau_2'], 2e-3, 'the second step');
  t.same(project.read('build/rc/job0/both/0/outputs/rc.raw').match(/Date: .*/g), ['Date: none', 'Date: none']);
  project.edit('Step.txt', '1e-9', '2e-9');
  t.same(project.build().ran, ['table']);
});

t.test('what went wrong in Xyce fails the node', built('Xyce'), async (t) => {
  const measuring = (line) => deck(RC, TAU, line);
  failEach(t, 'xyce', {
    never: [measuring('.meas tran high when v(out)=2'), /never.cir:7: the measurement high failed/],
    hidden: [measuring('.options measure measfail=0\n.meas tran high when v(out)=2 default_val=1'), /high failed/],
    empty: [measuring('.meas tran top max v(out) from=1 to=2'), /empty.cir:7: the measurement top failed/],
    diverges: [measuring('B1 b 0 v={if(time>1m,if(v(b)>0.5,0,1),0)}'), /[Tt]ime step too small|Exiting transient loop/],
    noop: [deck('V1 a 0 1', 'V2 a 0 2', '.tran 1u 1m'), /DC Operating Point Failed/],
    foreign: [measuring('.temp 50'), /foreign.cir:7: Unrecognized dot line/],
    nomodel: [measuring('D1 in 0 nope'), /nomodel.cir:7: Unrecognized fields/],
    idle: [deck(RC), /idle.cir has no analysis/],
  });
});

const HSPICE = {
  'project.sc.yaml': `
    design: rc
    use: [flows/spiceflow_xdm_xyce]
    input: [bench.sp]
    flowgraph: {spiceflow: {sim: {sweep: {param: [r=1k, r=2k]}}}}`,
  'bench.sp': deck(
    ".include 'parts/lp.inc'",
    ".param r=5k c='2*0.5u'",
    '.temp 25',
    STEP,
    'X1 in out lp res=r',
    'C1 out 0 c',
    PLAIN_TAU,
    RISE,
  ),
  'parts/lp.inc': ".subckt lp a b res=1\nR1 a b 'res' $ the resistor\n.ends\n",
};

t.test('XDM translates HSPICE and PSpice decks for Xyce', built('Xyce', 'xdm_bdl'), async (t) => {
  const project = new Project(t, HSPICE);
  const build = project.build();
  t.equal(build.status, 0, build.stderr);
  near(t, tauOf(build, 'sim/1'), 2e-3, 'tau', 0.01);
  near(t, build.node.sim.metrics['measure.trise'], 1e-3 * Math.log(9), 'rise', 0.01);
  t.same(project.build('--force', 'convert').ran, ['convert'], 'the translation holds no time');
  project.edit('parts/lp.inc', '.ends', '.ends\n.if (r == 1)\nR9 in 0 1\n.endif');
  t.match(project.build().node.convert.error, /parts\/lp.inc:4: If statement cannot be translated.*allow_untranslated/);

  project.write({
    'bench.sp': deck('.PARAM r=5k', 'V1 in 0 PWL FILE "parts/step.txt"', 'R1 in out {r}', 'C1 out 0 1u', PLAIN_TAU),
    'parts/step.txt': '0 0\n1e-9 1\n1 1\n',
  });
  near(
    t,
    tauOf(project.build('--set', 'flowgraph.spiceflow.convert.with.format=pspice'), 'sim/1'),
    2e-3,
    'PSpice',
    0.01,
  );
});

t.test('what Xyce 7.8 and XDM 2.7 once printed is read rightly', async (t) => {
  const recorded = new URL('recorded/', import.meta.url);
  const project = new Project(t, {
    ...HSPICE,
    'project.sc.yaml': 'design: rc\nuse: [flows/spiceflow_xdm_xyce]\ninput: [bench.sp]',
    '../bin/xdm_bdl': `#!/bin/sh
[ "$1" = -h ] && exec echo 'xdm 2.7.0 (2023-08-11 14:38:14): Translates'
mkdir generated/xyce; cp "$HOME/translated.cir" generated/xyce/deck.cir; cat "$HOME/xdm.txt"`,
    '../bin/Xyce': `#!/bin/sh
[ "$1" = -v ] && exec echo 'Xyce Release 7.8.0-opensource'
cp "$HOME/deck.mt0" reports/; cat "$HOME/xyce.txt"`,
  });
  project.env.PATH = `${project.path('../bin')}:${project.env.PATH}`;
  fs.cpSync(recorded, project.env.HOME, { recursive: true });
  const play = (name, as) => fs.copyFileSync(new URL(name, recorded), project.path(`../home/${as}`));
  project.write({ '../home/xdm.txt': '' });
  near(t, tauOf(project.build('--set', 'option.param.r=1k')), 1e-3, 'tau', 0.01);
  const netlist = project.read('build/rc/job0/sim/0/generated/deck.cir');
  t.match(netlist, /sc_was_R=5k[^]*targ v\(out\)=0.9 rise=1\n.param r=1k\n.options measure measfail=1\n/);
  t.notMatch(netlist, /Translated using/);

  play('failed.mt0', 'deck.mt0');
  t.match(project.build().node.sim.error, 'the measurement tau failed');
  play('xyce-no-op.txt', 'xyce.txt');
  t.match(project.build().node.sim.error, 'DC Operating Point Failed');
  play('xdm-loss.txt', 'xdm.txt');
  t.match(project.build('--force').node.convert.error, /lp.inc:2: If statement cannot be translated/);
});
