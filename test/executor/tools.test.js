import t from 'tap';
import { Project } from '../support/project.js';

const program = (version, body) =>
  `#!/bin/sh\nif [ "$1" = --version ]; then echo "counter v${version}"; exit; fi\n${body}\n`;
const COUNTER = {
  'project.sc.yaml': `
    design: d
    input: [a.v]
    option: {define: [X, Y Z]}
    tool:
      counter:
        exe: counter
        path: bin
        vswitch: --version
        version: '>=1.2,<2'
        task:
          count:
            option: ['-D\${{ option.define }}', '--level=\${{ with.level }}', '\${{ input.rtl.verilog }}']
            variables: {level: {type: int, default: 1, description: How hard it tries.}}
            stdout: {destination: output, suffix: txt}
            output: '\${{ design }}.txt'
    flowgraph: {f: {a: {tool: counter, task: count}}}`,
  'a.v': '',
  'bin/counter': program('1.10', 'printf "%s\\n" "$@"'),
};

t.test('a tool in YAML alone', async (t) => {
  const project = new Project(t, COUNTER);
  t.same(project.build().ran, ['a']);
  t.equal(project.read('build/d/job0/a/0/outputs/d.txt'), '-DX\n-DY Z\n--level=1\ninputs/a.v\n');
  t.equal(JSON.parse(project.read('build/d/job0/a/0/record.json')).toolversion, '1.10');
  t.match(project.sc('tools').stdout, /counter +native +1\.10 +\/.*bin\/counter +used here/);
  project.edit('project.sc.yaml', 'How hard it tries.', 'The effort.');
  t.same(project.build().ran, [], 'a description is not in the key');
  t.equal(project.build('--set', 'flowgraph.f.a.with.level=2').node.a.reason, 'the variable level changed from 1 to 2');
});

t.test('every tool problem is listed before anything runs', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      tool:
        absent: {exe: no-such-tool, install: apt install it, task: {t: {}}}
        old: {exe: bin/old, vswitch: --version, version: '>=2', task: {t: {}}}
        broken: {exe: bin/broken, vswitch: --version, task: {t: {}}}
        foreign: {exe: bin/foreign, vswitch: --version, task: {t: {}}}
      flowgraph:
        f:
          first: {run: 'true'}
          a: {tool: absent, task: t, input: first}
          b: {tool: old, task: t}
          c: {tool: broken, task: t}
          d: {tool: foreign, task: t}
          e: {run: no-such-program, programs: no-such-program}`,
    'bin/old': program('1.9', ''),
    'bin/broken': '#!/bin/sh\necho "error while loading shared libraries: libtcl8.6.so" >&2; exit 127',
    'bin/foreign': '#!/no/such/python3\n',
  });
  const { status, stderr } = project.sc('build');
  t.equal(status, 2);
  t.match(stderr, 'error: absent: no-such-tool was not found on PATH\n  To install it: apt install it');
  t.match(stderr, 'bin/old is version 1.9, and >=2 is needed');
  t.match(stderr, "bin/broken can't start (exit status 127):\n  error while loading shared libraries: libtcl8.6.so");
  t.match(stderr, "bin/foreign can't start (its interpreter, /no/such/python3, does not exist)");
  t.match(stderr, 'no-such-program was not found on PATH');
  t.notOk(project.exists('build'));
  t.equal(project.sc('tools').status, 1);
  t.same(project.build('--to', 'b', '--set', 'option.novercheck=true').ran, ['b']);
});

t.test('a node reruns when its program changes, also behind a wrapper', async (t) => {
  const project = new Project(t, {
    ...COUNTER,
    'bin/counter': '#!/bin/sh\nhere=$(dirname "$0")\nexec "$here/../libexec/middle" "$@"',
    'libexec/middle': '#!/bin/sh\nexec real-counter "$@"',
    '../elsewhere/real-counter': program('1.5', 'echo one'),
  });
  project.env.PATH += `:${project.path('../elsewhere')}`;
  project.build();
  t.same(project.build().ran, []);
  project.edit('../elsewhere/real-counter', 'one', 'two');
  t.equal(project.build().node.a.reason, 'the program counter changed');
  t.equal(project.read('build/d/job0/a/0/outputs/d.txt'), 'two\n');

  project.write({
    'libexec/middle': '#!/bin/sh\nexec "$(cat "$HOME/choice")" "$@"',
    '../home/choice': project.path('../elsewhere/real-counter'),
  });
  project.build();
  project.edit('../elsewhere/real-counter', '1.5', '1.6');
  t.equal(
    project.build().node.a.reason,
    'counter changed from version 1.5 to 1.6',
    'a wrapper that hides its program is asked every time',
  );
});

t.test('a run step reruns when a program that it names changes', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': 'design: d\nflowgraph: {f: {a: {run: gen > outputs/x, programs: gen}}}',
    '../bin/gen': '#!/bin/sh\necho 1',
  });
  project.env.PATH = `${project.path('../early')}:${project.path('../bin')}:${project.env.PATH}`;
  project.build();
  project.write({ '../early/gen': '#!/bin/sh\necho 2' });
  t.equal(project.build().node.a.reason, 'the program gen changed');
  project.write({ '../early/gen': '#!/bin/sh\necho 3; echo "# edited" >> "$0"' });
  t.match(project.build().node.a.error, 'the program gen was changed while the node ran');
});

t.test('a tool with a format gets only what its task declares', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      option: {param: {A: 1, B: 2}}
      tool: {js: {exe: node, format: json, task: {t: {script: read.cjs, require: option.param.A, var: {mode: fast}}}}}
      flowgraph: {f: {a: {tool: js, task: t}}}`,
    'read.cjs': "require('fs').copyFileSync('sc_manifest.json', 'outputs/seen');",
  });
  project.build();
  t.same(JSON.parse(project.read('build/d/job0/a/0/outputs/seen')), {
    design: 'd',
    option: { param: { A: '1' } },
    with: { mode: ['fast'] },
  });
  t.same(project.build('--set', 'option.param.B=3').ran, []);
  t.equal(project.build('--set', 'option.param.A=3').node.a.reason, 'option.param.A changed from 1 to 3');
});

t.test("a driver of the user's own", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml':
      'design: d\ntool: {mine: {exe: sh, driver: driver.mjs, task: {t: {}}}}\nflowgraph: {f: {a: {tool: mine, task: t}}}',
    'driver.mjs': `
      export default {
        t: {
          plan(context) {
            context.write('go.sh', 'echo 12 > reports/size');
            return { commands: [{ args: ['go.sh', context.top] }] };
          },
          report: ({ read }) => ({ metrics: { cells: Number(read('reports/size')) * 1 } }),
        },
      };`,
  });
  t.equal(project.build().node.a.metrics.cells, 12);
  project.edit('driver.mjs', '* 1', '* 2');
  t.match(project.build().node.a, { reason: 'the driver of mine changed', metrics: { cells: 24 } });
  project.write({ 'driver.mjs': 'export default {' });
  t.match(project.build().node.a.error, /^the driver driver.mjs can't be loaded: /);
});
