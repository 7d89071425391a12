import t from 'tap';
import { Project } from '../support/project.js';
import { assertProblems, emptyFiles, treeOf, treesOf } from './support.js';

const flowsOf = (jobs) => Object.fromEntries(Object.entries(jobs).map(([name, tree]) => [name, tree.option.flow]));

t.test('layers apply in order, and each module once', async (t) => {
  const layer = (name, params) =>
    `option: {define: {add: [${name}]}, param: {${Array.from(params, (each) => `${each}: ${name}`)}}}`;
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: [./first.yaml, ./base.yaml]
      ${layer('file', 'CDEF')}
      jobs:
        a:
          use: [./second.yaml, ./first.yaml]
          ${layer('job', 'DEF')}
          matrix: {axis: {one: {${layer('entry', 'EF')}}}}
        b: {option: {define: [only]}}
        c: {option: {define: {remove: [base, absent], add: [base]}}}
        d: {option: {define: []}}
      `,
    'base.yaml': layer('base', 'A'),
    'first.yaml': `use: ./base.yaml\n${layer('first', 'ABCDEF')}`,
    'second.yaml': `use: ./base.yaml\n${layer('second', 'BCDEF')}`,
  });
  const jobs = treesOf(project, '--set', 'option.param.F=call');
  t.strictSame(jobs['a-one'].option.param, { A: 'first', B: 'second', C: 'file', D: 'job', E: 'entry', F: 'call' });
  t.strictSame(jobs['a-one'].option.define, ['base', 'first', 'second', 'file', 'job', 'entry']);
  t.strictSame(
    ['b', 'c', 'd'].map((name) => jobs[name].option.define),
    [['only'], ['first', 'file', 'base'], []],
  );
});

t.test('modules that are missing or in a cycle, with no errors about what they would have declared', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      use: [fpgaflow, flows/fpgaflw, ./gone.yaml, ./a.yaml]
      option: {flow: theirs, library: [theirs], nice: x}
      flowgraph: {fpgaflow: {apr: {with: {seed: 2}}}}
      `,
    'a.yaml': 'use: ./b.yaml',
    'b.yaml': 'use: ./a.yaml',
  });
  assertProblems(t, project, [
    ['fpgaflow,', 'unknown module "fpgaflow"; did you mean "flows/fpgaflow"?'],
    ['flows/fpgaflw', 'unknown module "flows/fpgaflw"; did you mean "flows/fpgaflow"?'],
    ['./gone.yaml', 'the file "./gone.yaml" does not exist'],
    ['x}', 'option.nice must be a whole number, not "x"'],
    ['./a.yaml', 'these modules use each other in a cycle: a.yaml → b.yaml → a.yaml'],
  ]);
  project.write({
    'project.sc.yaml': 'design: top\nuses: [flows/fpgaflow]\nflowgraph: {fpgaflow: {apr: {skip: true}}}',
  });
  assertProblems(t, project, [['uses', 'unknown key "uses"; did you mean "use"?']]);
});

t.test('using a flow selects it, and changing one does not', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: [./change.yaml, ./two.yaml]
      jobs:
        plain:
        uses: {use: ./one.yaml}
        again: {use: [./one.yaml, ./two.yaml]}
        through: {use: ./target.yaml}
        named: {use: ./one.yaml, option: {flow: two}}
        own: {flowgraph: {own: {a: {run: ls}}}}
        ownWithModule: {use: ./ip.yaml, flowgraph: {own: {a: {run: ls}}}}
        changed: {use: [./one.yaml, ./change-two.yaml]}
      `,
    'one.yaml': 'flowgraph: {one: {a: {run: ls}}}',
    'two.yaml': 'flowgraph: {two: {a: {run: ls}}}',
    'change.yaml': 'flowgraph: {one: {a: {outputs: [x]}, b: {run: ls, input: a}}}',
    'change-two.yaml': 'flowgraph: {two: {b: {run: ls}}}',
    'target.yaml': 'use: ./one.yaml',
    'ip.yaml': 'option: {define: [IP]}',
  });
  t.strictSame(flowsOf(treesOf(project)), {
    plain: 'two',
    uses: 'one',
    again: 'two',
    through: 'one',
    named: 'two',
    own: 'own',
    ownWithModule: 'own',
    changed: 'one',
  });
  project.write({
    'project.sc.yaml': `
      design: top
      flowgraph: {main: {a: {run: ls}}, one: {a: {outputs: [x]}}}
      jobs: {plain: , uses: {use: ./one.yaml}}
      `,
  });
  t.strictSame(flowsOf(treesOf(project)), { plain: 'main', uses: 'one' });
});

t.test('a flow that is not chosen, unknown, or changed under a wrong name', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      jobs:
        several: {flowgraph: {one: {a: {run: ls}}, two: {a: {run: ls}}}}
        unknown: {use: ./checks.yaml, option: {flow: check}}
        slip: {use: ./checks.yaml, flowgraph: {chekcs: {a: {require: [drcs == 0]}}}}
      `,
    'checks.yaml': 'flowgraph: {checks: {a: {run: ls}}}',
  });
  assertProblems(t, project, [
    ['two', 'there are several flows (one, two); choose one with option.flow'],
    ['check}', 'unknown flow "check"; did you mean "checks"?'],
    ['chekcs', 'there is no flow "chekcs" to change; did you mean "checks"?'],
  ]);
  project.write({ 'project.sc.yaml': 'design: top\nuse: ./checks.yaml\nflowgraph: {main: {a: {run: ls}}}' });
  assertProblems(
    t,
    project,
    [
      ['main', 'warning: no job runs the flow "main"; select it with option.flow'],
      ['flowgraph.other', 'there is no flow "other" to change'],
    ],
    { args: ['--set', 'flowgraph.other.a.skip=true'] },
  );
});

t.test('libraries hold trees of their own', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml':
      'design: top\nuse: ip/uart.sc.yaml\noption: {library: uart}\nlibrary: {uart: {input: [extra.v]}}',
    'ip/uart.sc.yaml': `
      library:
        uart:
          input: [uart.v]
          option: {idir: ., library: [fifo]}
          library: {fifo: {input: fifo.v}}
      `,
    ...emptyFiles('extra.v', 'ip/uart.v', 'ip/fifo.v'),
  });
  t.strictSame(treeOf(project).library.uart, {
    input: { rtl: { verilog: ['ip/uart.v', 'extra.v'] } },
    option: { idir: ['ip'], library: ['fifo'] },
    library: { fifo: { input: { rtl: { verilog: ['ip/fifo.v'] } } } },
  });
  project.write({
    'project.sc.yaml': `
      design: top
      option: {library: [uatr, uart]}
      library:
        uart: {option: {library: fifo}, flowgraph: {main: {a: {run: ls}}}}
        fifo: {option: {library: uart}}
      `,
  });
  assertProblems(t, project, [
    ['uatr', 'unknown library "uatr"; did you mean "uart"?'],
    ['flowgraph', "warning: a library's flows are not run; put them in a module, and use that"],
    ['uart}', 'these libraries use each other in a cycle: uart → fifo → uart'],
  ]);
});

t.test('jobs, matrices and --job', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    jobs:
      lint:
      fpga:
        matrix:
          width: {w8: {option: {param: {WIDTH: 8}}}, w16: {option: {param: {WIDTH: 16}}}}
          mode: {slow: , fast: {option: {param: {WIDTH: 1}}}}
    `,
  );
  t.strictSame(
    Object.entries(treesOf(project)).map(([name, { option }]) => [name, option.jobname === name, option.param?.WIDTH]),
    [
      ['lint', true, undefined],
      ['fpga-w8-slow', true, '8'],
      ['fpga-w8-fast', true, '1'],
      ['fpga-w16-slow', true, '16'],
      ['fpga-w16-fast', true, '1'],
    ],
  );
  t.match(project.sc('compile', '--job', 'fpga').stdout, 'project.sc.yaml is valid: 4 jobs, 0 nodes.\n');
  t.strictSame(Object.keys(treesOf(project, '--job', 'fpga-w8-fast', '--job', 'lint')), ['lint', 'fpga-w8-fast']);
  t.has(project.sc('compile', '--job', 'lnit'), {
    status: 2,
    stderr: 'error: --job: unknown job "lnit"; did you mean "lint"?\n',
  });
  assertProblems(t, project, [['same', 'two jobs are named "same"']], { args: ['--set', 'option.jobname=same'] });
});

t.test('--set takes a value as typed, and YAML in brackets or braces', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': 'design: top\noption: {define: [A]}\nflowgraph: {main: {place.global: {run: ls}}}',
    ...emptyFiles('sub/tb.v'),
  });
  const set = (...assignments) => assignments.flatMap((each) => ['--set', each]);
  const tree = treeOf(
    project,
    ...set('option.define={add: [B=1]}', 'option.param.CAT={a, b} # c', 'option,param,a.b=x=y', 'option.libext=null'),
    ...set(
      'option.timeout=10min',
      'input=tb.v',
      'option.idir=',
      'clock.clk=1us',
      'flowgraph.main.place.global.outputs=[a, b]',
    ),
    { cwd: 'sub' },
  );
  t.hasStrict(tree.option, {
    define: ['A', 'B=1'],
    param: { CAT: '{a, b} # c', 'a.b': 'x=y' },
    libext: ['null'],
    timeout: 600,
  });
  t.strictSame(
    [tree.input.rtl.verilog, tree.option.idir, tree.datasheet.pin.clk.tperiod.global[0]],
    [['sub/tb.v'], [], 1e-6],
  );
  t.strictSame(tree.flowgraph.main['place.global'][0].set.tool.shell.task.run.output, ['a', 'b']);
  assertProblems(
    t,
    project,
    [
      ['design', 'write it as keypath=value'],
      ['option.nicee', 'unknown key "nicee" under option; did you mean "nice"?'],
      ['fpga', 'unknown key "partnam" under fpga; did you mean "partname"?'],
      ['flowgraph', 'unknown key "wiht" under flowgraph.main.place.global; did you mean "with"?'],
      ['flowgraph', 'unknown key "skp" under flowgraph.main.a; did you mean "skip"?'],
      ['metric', "metric is written by the build, and can't be set"],
      ['x', 'option.nice must be a whole number, not "x"'],
    ],
    {
      args: set(
        'design',
        'option.nicee=1',
        'fpga.partnam=x',
        'flowgraph.main.place.global.wiht.a=1',
        'flowgraph.main.a.skp=true',
        'metric.luts=1',
        'option.nice=x',
      ),
    },
  );
});
