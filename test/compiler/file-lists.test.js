import { spawnSync } from 'node:child_process';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const sourcesOf = (project, ...args) =>
  project
    .sc('flist', ...args)
    .stdout.split('\n')
    .filter(Boolean);

t.test('nested lists keep their order and bring their options', async (t) => {
  const project = new Project(
    t,
    {
      ...empty('first.v', 'last.v', 'sim/b.sv', 'sim/a.v', 'ip/z.v', 'ip/inc/h.vh', 'ip/old.v', 'root.v'),
      ...empty('env/e.sv', 'env/f.v', 'env/g.v', 'sim/cells/c.v', 'sim/lib.v', 'sim/my é.v', 'sim/z.v'),
      'sim/top.f': Buffer.from(
        '\ufeff// the bench\r\nb.sv\r\n-F ../ip/ip.f\r\n-f ../ip/flat.f\r\n"my é.v"\r\n+define+A=1+B\r\n-y cells -v lib.v +libext+.v\r\n',
        'utf16le',
      ),
      'ip/ip.f': '\ufeffz.v old.v +incdir+inc $E/e.sv ${E}/f.v $(E)/g.v -DLOG=$display -DV=$(V)',
      'ip/flat.f': 'a.v root.v b.sv',
      'project.sc.yaml': 'design: d\ninput: [first.v, sim/top.f, last.v, "!ip/old.v"]\noption: {define: [A=2]}',
    },
    { folder: 'mon projet é' },
  );
  Object.assign(project.env, { E: project.path('env'), V: '7' });
  const { option } = project.compile().job0;
  const order = 'first.v,sim/b.sv,ip/z.v,env/e.sv,env/f.v,env/g.v,sim/a.v,root.v,sim/my é.v,last.v';
  t.same(option.sourceorder, order.split(','));
  t.same(option.define, ['LOG=$display', 'V=7', 'A=1', 'B', 'A=2']);
  t.same([option.idir, option.ydir, option.vlib, option.libext], [['ip/inc'], ['sim/cells'], ['sim/lib.v'], ['.v']]);
});

t.test('a changed list, or a changed variable in it, is noticed', async (t) => {
  const project = new Project(t, {
    ...empty('a.v', 'b.v'),
    'top.f': '-f more.f',
    'more.f': 'a.v',
    'project.sc.yaml': `
      design: d
      input: top.f
      flowgraph: {main: {list: {run: 'echo \${{ input.rtl.verilog }} > outputs/list', outputs: list}}}
      `,
  });
  const built = (NAME) => project.build({ env: { NAME } }).ok && project.read('build/d/job0/list/0/outputs/list');
  t.equal(built('a'), 'inputs/a.v\n');
  project.write({ 'more.f': '$(NAME).v a.v' });
  t.equal(built('b'), 'inputs/b.v inputs/a.v\n');
  t.equal(built('a'), 'inputs/a.v\n');
});

t.test('mistakes are located in the list', async (t) => {
  const project = new Project(t, {
    'alu.v': '',
    'a.f': 'alu.v\n  allu.v\n-f b.f\n+incdir+nowhere\n$UNSET/x.v\n-timescale 1ns/1ps\n-f none.f\n',
    'b.f': '# back\n-F a.f\n',
    'project.sc.yaml': 'design: d\ninput: a.f',
  });
  const { status, stderr } = project.sc('compile');
  t.equal(status, 2);
  t.match(stderr, 'a.f:2:3: the file "allu.v" does not exist; did you mean "alu.v"?');
  t.match(stderr, 'b.f:2:4: these file lists name each other in a cycle: a.f → b.f → a.f');
  t.match(stderr, 'a.f:4:1: the folder "nowhere" does not exist');
  t.match(stderr, 'a.f:5:1: the environment variable UNSET is not set');
  t.match(stderr, 'a.f:6:1: warning: "-timescale 1ns/1ps" is not a switch');
  t.match(stderr, 'a.f:7:4: the file "none.f" does not exist');
});

t.test('a list that is named many times over is read once', async (t) => {
  const lists = Array.from({ length: 60 }, (_, at) => [`${at}.f`, `-f ${at + 1}.f -F ${at + 1}.f`]);
  const project = new Project(t, {
    ...Object.fromEntries(lists),
    '60.f': 'a.v',
    'a.v': '',
    'project.sc.yaml': 'design: d\ninput: 0.f',
  });
  t.same(sourcesOf(project), ['a.v']);
});

const DESIGN = {
  'base/base.f': '+incdir+inc +define+WIDTH=4 z_pkg.sv a_leaf.v',
  'base/inc/base.vh': '`define BASE 40',
  'base/z_pkg.sv': 'package p; localparam TWO = 2; endpackage',
  'base/a_leaf.v': '`include "base.vh"\nmodule leaf(output [31:0] y); assign y = `BASE + p::TWO; endmodule',
  'cells/one.v': 'module one(output y); assign y = 1; endmodule',
  'rtl/body.vh': 'wire [31:0] a; wire b;',
  'rtl/top.v': `module top;
\`include "body.vh"
leaf l(a); one o(b);
if (\`WIDTH != 8 || \`FLAG != 1 || \`MASK != 240) begin : bad wrong_define w(); end
\`ifdef __ICARUS__
initial #1 $display("%0d %0d", a, b);
\`endif
endmodule`,
  'project.sc.yaml': `
    design: top
    input: [rtl/*]
    option: {library: base, ydir: cells, define: [WIDTH=8, FLAG, "MASK=8'hf0"]}
    library: {base: {input: base/base.f}}
    `,
};

function runIn(project, program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args, { cwd: project.root, encoding: 'utf8' });
  return status === 0 ? stdout : `failed: ${stdout}${stderr}`;
}

t.test('sc flist, there and back', async (t) => {
  const project = new Project(t, DESIGN, { folder: 'mon projet é' });
  const list = sourcesOf(project);
  t.same(list, [
    ...['+incdir+base/inc', '+incdir+rtl', '+define+WIDTH=8', '+define+FLAG=1', "+define+MASK=8'hf0"],
    ...['+libext+.v', '+libext+.sv', '-y cells', 'base/z_pkg.sv', 'base/a_leaf.v', 'rtl/top.v'],
  ]);
  project.write({ 'all.f': project.sc('flist', '--absolute').stdout, 'again.sc.yaml': 'design: top\ninput: all.f' });
  t.match(project.read('all.f'), `"${project.root}/rtl/top.v"`);
  t.same(sourcesOf(project, 'again.sc.yaml'), list);
});

t.test('sc flist asks for a job when the jobs differ', async (t) => {
  const project = new Project(t, {
    ...empty('a.v', 'b.v'),
    'project.sc.yaml': 'design: d\ninput: a.v\njobs: {x: , y: {input: b.v}}',
  });
  t.match(project.sc('flist'), {
    status: 2,
    stderr: 'these jobs differ in their sources (x, y); choose one with --job',
  });
  t.same(sourcesOf(project, '--job', 'y'), ['a.v', 'b.v']);
});

t.test('Icarus and Verilator read what sc flist prints', needs('iverilog', 'verilator'), async (t) => {
  const project = new Project(t, DESIGN, { folder: 'mon projet é' });
  const write = (...args) => project.write({ 'all.f': project.sc('flist', ...args).stdout });
  const icarus = () => runIn(project, 'iverilog', '-g2012', '-f', 'all.f') || runIn(project, 'vvp', 'a.out');
  const verilator = () =>
    runIn(project, 'verilator', '--lint-only', '-Wno-fatal', '--top-module', 'top', '-f', 'all.f');
  write();
  t.equal(icarus(), '42 1\n');
  t.notMatch(verilator(), /^failed/);
  write('--absolute');
  t.notMatch(verilator(), /^failed/);
  t.match(project.sc('flist', '--absolute', '--unquoted'), { status: 2, stderr: /can't write ".*é\/base\/inc"/ });
  project.write({ 'rtl/my é.v': 'module spaced; endmodule' });
  write('--unquoted');
  t.equal(icarus(), '42 1\n');
  write('--set', 'option.define={add: [WIDTH=9]}');
  t.match(verilator(), /wrong_define/);
});
