import fs from 'node:fs';
import t from 'tap';
import { Project } from '../support/project.js';
import { assertProblems, emptyFiles, treeOf } from './support.js';

t.test('globs, exclusions, variables, links and odd names', async (t) => {
  const cases = {
    order: [
      ['rtl/b.v', 'rtl/*.v', './rtl/../rtl/a.v'],
      ['rtl/b.v', 'rtl/Z.v', 'rtl/a.v', 'rtl/a_tb.v'],
    ],
    deep: [
      ['rtl/**/*.v', '!**/*_tb.v', '!nothing/*'],
      ['rtl/Z.v', 'rtl/a.v', 'rtl/b.v', 'rtl/sub/c.v'],
    ],
    folder: [['rtl/**/[ac].v', '!rtl/sub'], ['rtl/a.v']],
    again: [
      ['rtl/[ab].v', '!rtl/a.v', 'rtl/a.v'],
      ['rtl/b.v', 'rtl/a.v'],
    ],
    negated: [['rtl/[!aZ].v'], ['rtl/b.v']],
    braces: [['{rtl/sub,ip}/?.v'], ['ip/u.v', 'rtl/sub/c.v']],
    range: [['n/{8..10}.v'], ['n/10.v', 'n/8.v', 'n/9.v']],
    odd: [['my ip [old]/*.v'], ['my ip [old]/a|b.v', 'my ip [old]/b.v', 'my ip [old]/é (1).v']],
    literal: [
      ['my ip [old]/é (*).v', 'my ip [old]/a|*'],
      ['my ip [old]/é (1).v', 'my ip [old]/a|b.v'],
    ],
    variables: [
      ['$SUB/c.v', '${TOP}/a.v', 'cost$$.v'],
      ['rtl/sub/c.v', 'rtl/a.v', 'cost$.v'],
    ],
    windows: [['rtl\\[ab].v', '!rtl\\a.v'], ['rtl/b.v']],
    linked: [
      ['link/*.v', 'link/../b.v'],
      ['link/c.v', 'rtl/b.v'],
    ],
    above: [['../common/*.v'], ['../common/x.v']],
    built: [['**/u.v', '*/u.v'], ['ip/u.v']],
  };
  const files = Object.fromEntries(Object.entries(cases).map(([name, [written]]) => [name, written]));
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: ip/ip.sc.yaml
      option:
        file: ${JSON.stringify({ ...files, absolute: ['$COMMON/x.v'], home: ['~/h.v'] })}
        idir: [., rtl/*/]
        env: {SEED: $SEED, PRICE: 5$$}
      `,
    'ip/ip.sc.yaml': 'option: {file: {module: [u.v, ../rtl/a.v]}}',
    ...emptyFiles('rtl/a.v', 'rtl/b.v', 'rtl/Z.v', 'rtl/a_tb.v', 'rtl/.hidden.v', 'rtl/sub/c.v', 'ip/u.v', 'cost$.v'),
    ...emptyFiles('my ip [old]/é (1).v', 'my ip [old]/a|b.v', 'my ip [old]/b.v', '../common/x.v', '../home/h.v'),
    ...emptyFiles('n/1.v', 'n/8.v', 'n/9.v', 'n/10.v', 'n/11.v', 'build/.sc-made', 'build/u.v'),
  });
  fs.symlinkSync('rtl/sub', project.path('link'));
  fs.symlinkSync('..', project.path('rtl/sub/loop'));
  const { option } = treeOf(project, {
    cwd: 'rtl',
    env: { SUB: 'rtl/sub', TOP: project.path('rtl'), COMMON: project.path('../common'), SEED: '7' },
  });
  for (const [name, [, expected]] of Object.entries(cases)) t.strictSame(option.file[name], expected, name);
  t.strictSame(option.file.module, ['ip/u.v', 'rtl/a.v']);
  t.strictSame(option.file.absolute, [project.path('../common/x.v')]);
  t.strictSame(option.file.home, [project.path('../home/h.v')]);
  t.strictSame(option.idir, ['.', 'rtl/sub']);
  t.strictSame(option.env, { SEED: '7', PRICE: '5$' });
});

t.test('paths that lead nowhere', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      input: [rtl/tpo.v, rtl/*.sv, $UNSET/a.v, rtl, notes.txt, broken.v]
      option:
        idir: [rtl/top.v]
        builddir: $EMPTY
        env: {A: $UNSET, B: '\${SEED:-1}', C: '\${{ design }}'}
      tool: {own: {driver: rtl/*.v}}
      flowgraph: {main: {a: {run: ls, sources: [build]}}}
      `,
    ...emptyFiles('rtl/top.v', 'rtl/other.v', 'notes.txt', 'build/.sc-made'),
  });
  fs.symlinkSync('gone.v', project.path('broken.v'));
  const expected = [
    ['rtl/tpo.v', 'the file "rtl/tpo.v" does not exist; did you mean "rtl/top.v"?'],
    ['rtl/*.sv', 'the pattern "rtl/*.sv" matches no file'],
    ['$UNSET/', 'the environment variable UNSET is not set'],
    ['rtl,', '"rtl" is a folder, and a file is wanted here; name its files with a pattern, as in rtl/*.v'],
    [
      'notes.txt',
      'can\'t tell from its extension what "notes.txt" is; use the long form, input: {<fileset>: {<filetype>: […]}}, or option: {file: {data: [notes.txt]}}',
    ],
    ['broken.v', 'the file "broken.v" does not exist; it is a link that leads nowhere, or no plain file'],
    ['rtl/top.v', '"rtl/top.v" is a file, and a folder is wanted here'],
    ['$EMPTY', '$EMPTY is empty, and a path is wanted here'],
    ['$UNSET,', 'the environment variable UNSET is not set'],
    ["'${SEED", 'only $NAME and ${NAME} expand here; write $$ for a dollar sign'],
    ["'${{", 'only $NAME and ${NAME} expand here; write $$ for a dollar sign'],
    ['rtl/*.v', 'this matches 2 paths, and one is wanted'],
    ['build]', 'the folder "build" was made by sc, so it holds no sources'],
  ];
  assertProblems(t, project, expected, { env: { EMPTY: '' } });
});

t.test('the plain list of input files each path by its extension, and always adds', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      input: [pkg.sv, a.v, b.V, top.sv, pins.pcf, cells.lib.gz]
      jobs:
        job0:
        adds: {input: tb.v}
        drops: {input: ['!a.v', '!*.sv']}
        edits: {input: {add: [tb.v], remove: [b.V]}}
        long: {input: {rtl: {verilog: [tb.v]}, own: {text: a.v}}}
        step:
          flowgraph:
            main:
              a: {run: ls, set: {input: ['!a.v', tb.v]}}
              b: {run: ls, set: {input: ['!a.v']}, 0: {set: {input: ['!b.V']}}}
        unselected: {input: [missing.v]}
      `,
    ...emptyFiles('pkg.sv', 'a.v', 'b.V', 'top.sv', 'pins.pcf', 'cells.lib.gz', 'tb.v'),
  });
  const jobs = project.compile(...['job0', 'adds', 'drops', 'edits', 'long', 'step'].flatMap((job) => ['--job', job]));
  t.strictSame(jobs.job0.input, {
    rtl: { systemverilog: ['pkg.sv', 'top.sv'], verilog: ['a.v', 'b.V'] },
    constraint: { pcf: ['pins.pcf'] },
    timing: { liberty: ['cells.lib.gz'] },
  });
  t.strictSame(jobs.adds.option.sourceorder, ['pkg.sv', 'a.v', 'b.V', 'top.sv', 'tb.v']);
  t.strictSame(jobs.adds.input.rtl.verilog, ['a.v', 'b.V', 'tb.v']);
  t.strictSame(jobs.drops.input.rtl, { systemverilog: [], verilog: ['b.V'] });
  t.strictSame(jobs.edits.input.rtl.verilog, ['a.v', 'tb.v']);
  t.strictSame([jobs.long.input.rtl.verilog, jobs.long.input.own], [['tb.v'], { text: ['a.v'] }]);
  t.strictSame(jobs.long.option.sourceorder, ['pkg.sv', 'top.sv', 'tb.v']);
  t.strictSame(jobs.step.flowgraph.main.a[0].set.input.rtl.verilog, ['b.V', 'tb.v']);
  t.strictSame(jobs.step.flowgraph.main.b[0].set.input.rtl.verilog, []);
});

t.test("a step's sources are files, globs and folders, on top of its task's", async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      tool: {own: {exe: cat, task: {go: {sources: [a.txt, b.txt]}}}}
      flowgraph: {main: {a: {tool: own, sources: [data, '!data/*.bak', '!a.txt']}}}
      `,
    ...emptyFiles('a.txt', 'b.txt', 'data/.rc', 'data/x.bak', 'data/deep/y', 'data/.git/HEAD'),
  });
  t.strictSame(treeOf(project).flowgraph.main.a[0].set.tool.own.task.go.sources, ['b.txt', 'data/.rc', 'data/deep/y']);
});
