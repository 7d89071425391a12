import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

import {
  calcDpw,
  Checklist,
  Chip,
  Flow,
  FPGA,
  Library,
  PDK,
  ProjectError,
  TaskError,
  TaskTimeout,
  ValueError,
} from 'sc-build';
import t from 'tap';
import { parse } from 'yaml';

import { chipIn, statuses } from './support.js';

const RTL = {
  'rtl/a.v': 'module a;\nendmodule\n',
  'rtl/b.sv': 'module b;\nendmodule\n',
  'rtl/c.v': 'module c;\nendmodule\n',
};
const COUNTER = {
  'count.sc.yaml': `
    option: {define: [FROM_MODULE], timeout: 50}
    input: [rtl/a.v]
    tool:
      counter:
        exe: wc
        task: {count: {option: [-l, '\${{ input.rtl.verilog }}'], regex: {cells: ['^ *(\\d+) ']}}}
    flowgraph:
      main:
        size: {tool: counter, set: {option: {timeout: 70}}}
        note: {run: 'echo \${{ option.define }} > outputs/top.txt', input: size}`,
};
const problemsOf = async (check) => {
  const problems = [];
  return [await check({ onProblem: (message) => problems.push(message) }), ...problems].join('\n');
};

t.test('a run, its results, and the project file that says the same', async (t) => {
  const { project, chip } = chipIn(t, { ...RTL, ...COUNTER });
  chip.set('option', 'timeout', 60);
  chip.use('./count.sc.yaml');
  t.throws(() => chip.use('flows/lintflo'), /did you mean "flows\/lintflow"/);
  t.strictSame([chip.get('option', 'flow'), chip.getKeys('flowgraph', 'main')], ['main', ['size', 'note']]);
  t.strictSame(
    [{}, { step: 'size', index: 0 }].map((node) => chip.get('option', 'timeout', node)),
    [60, 70],
  );
  chip.add('option', 'define', 'OWN');
  chip.set('input', 'rtl', 'verilog', 'rtl/c.v');
  await t.rejects(chip.summary(), /nothing has been built/);

  t.equal(statuses(await chip.run()), 'size ran, note ran');
  t.equal(fs.readFileSync(chip.findResult('txt', 'note'), 'utf8'), 'FROM_MODULE OWN\n');
  t.strictSame(fs.readdirSync(chip.findNodeFile('inputs/rtl', 'size')), ['c.v'], "set replaces a module's files");
  t.strictSame(
    [chip.findResult('gds', 'note'), chip.getWorkdir({ step: 'size' })],
    [undefined, project.path('build/top/job0/size/0')],
  );
  t.equal(chip.get('metric', 'cells', { step: 'size', index: 0 }), 2);
  project.write({ 'project.sc.yaml': chip.toYaml() });
  t.strictSame(project.build().statuses, { size: 'fresh', note: 'fresh' });

  const release = new Checklist('release');
  release.set('checklist', 'release', 'small', 'task', ['job0', 'size', '0']);
  release.set('checklist', 'release', 'small', 'criteria', 'cells < 3');
  chip.use(release);
  t.equal(await problemsOf((options) => chip.checkChecklist('release', options)), 'true');
  t.equal(await chip.checkChecklist('release', { checkOk: true }), false);
  t.match(JSON.parse(await chip.summary({ format: 'json' })).nodes[0].metrics, { cells: 2 });
  t.match(
    execFileSync('tar', ['tf', await chip.archive({ step: 'note' })], { encoding: 'utf8' }),
    'note/0/outputs/top.txt',
  );
  t.strictSame(project.build(await chip.collect('../copy')).statuses, { size: 'restored', note: 'restored' });
  for (const file of [await chip.snapshot(), await chip.snapshot('again.png')])
    t.match(fs.readFileSync(file, 'latin1'), /^.PNG/);
  await chip.writeFlowgraph('flow.dot');
  t.match(project.read('flow.dot'), /size[^]*note[^]*->/);
  chip.registerShowtool('txt', { screenshot: 'cp ${{ file }} ${{ picture }}' });
  t.equal(
    fs.readFileSync(await chip.show(undefined, { screenshot: true, extension: 'txt' }), 'utf8'),
    'FROM_MODULE OWN\n',
  );
  const dashboard = await chip.dashboard({ port: 0 });
  const { status } = await fetch(dashboard.url, { redirect: 'manual' }).finally(() => dashboard.close());
  t.ok(status < 400);

  project.write({ 'rtl/c.v': 'x\n'.repeat(4) });
  t.match(await chip.summary(), 'stale: size');
  t.match(await problemsOf((options) => chip.checkChecklist('release', options)), /^false\nsmall: /);
  chip.set('option', 'jobname', 'job1');
  await chip.run();
  t.strictSame(
    [undefined, 'job0', 'job1'].map((job) => chip.get('metric', 'cells', { step: 'size', index: 0, job })),
    [4, 2, 4],
  );
  project.remove('rtl/c.v');
  await t.rejects(chip.run(), ProjectError);
  t.equal(chip.get('metric', 'cells', { step: 'size', index: 0 }), undefined, 'no figure outlives a run that failed');
});

t.test('failures are typed', async (t) => {
  const { chip } = chipIn(t);
  t.equal(await problemsOf((options) => chip.checkManifest(options)), 'false\nthere is no flow to run');
  chip.node('f', 'a', { run: 'exit 3' });
  t.ok(await chip.checkManifest());
  const error = await chip.run().catch((each) => each);
  t.type(error, TaskError);
  t.match(error, { name: 'TaskError', message: /^a failed: .*3/, node: { step: 'a' }, result: { ok: false } });
  t.equal(chip.get('record', 'status', { step: 'a', index: 0 }), 'error');
  chip.node('f', 'a', { run: 'sleep 300' });
  chip.set('option', 'timeout', 0.1, { step: 'a' });
  await t.rejects(chip.run(), TaskTimeout);
  chip.set('option', 'timeout', 1, { step: 'typo' });
  await t.rejects(chip.run(), { message: 'option.timeout of typo: the flow has no such node' });
  t.throws(() => chip.error('stop'), new ProjectError('stop'));
});

t.test('per-node values reach their nodes with the precedence of get', async (t) => {
  const { chip } = chipIn(t);
  const nodes = [
    ['a', 0],
    ['a', 1],
    ['b', 0],
  ];
  for (const [step, index] of nodes)
    chip.node('f', step, { run: 'echo ${{ option.entrypoint }} > outputs/top' }, { index });
  chip.set('option', 'entrypoint', 'node', { step: 'a', index: 1 });
  chip.set('option', 'entrypoint', 'step', { step: 'a' });
  chip.set('option', 'entrypoint', 'all');
  await chip.run();
  const built = nodes.map(([step, index]) =>
    fs.readFileSync(chip.findNodeFile('outputs/top', step, { index }), 'utf8').trim(),
  );
  t.strictSame(built, ['step', 'node', 'all']);
  t.strictSame(
    nodes.map(([step, index]) => chip.top({ step, index })),
    built,
  );
});

t.test('files: order, lists, sources and hashes', async (t) => {
  const { project, chip } = chipIn(t, { ...RTL, 'ip/list.f': '+incdir+../rtl\n+define+A=1\nx.v', 'ip/x.v': 'x' });
  chip.input(['rtl/a.v', 'rtl/b.sv', 'rtl/c.v']);
  chip.importFlist('ip/list.f');
  chip.clock('clk', 12.5);
  t.has(parse(chip.toYaml()), {
    input: ['rtl/a.v', 'rtl/b.sv', 'rtl/c.v', 'ip/x.v'],
    clock: { clk: '12.5ns' },
    option: { idir: ['rtl'], define: ['A=1'] },
  });
  for (const file of ['notes.txt', undefined]) t.throws(() => chip.input(file), ValueError);
  t.throws(() => chip.importFlist('none.f'), /does not exist/);
  chip.registerSource('ip', project.path('ip/list.f'));
  chip.output('x.v', { package: 'ip' });
  chip.output(['rtl/*.v', '!rtl/a.v']);
  t.strictSame(
    chip.findFiles('output', 'rtl', 'verilog'),
    ['ip/x.v', 'rtl/c.v'].map((name) => project.path(name)),
  );
  t.equal(
    chip.hashFiles('output', 'rtl', 'verilog')[0],
    '2d711642b726b04401627ca9fbac32f5c8530fb1903cc4db02258717921a4881',
  );
  t.ok(chip.checkFilepaths());
  chip.writeManifest('absolute.json', { abspath: true });
  const written = JSON.parse(project.read('absolute.json')).output.rtl.verilog.node.global.global;
  t.strictSame([written.value, written.package], [chip.findFiles('output', 'rtl', 'verilog'), [null, null]]);
  project.write({ 'ip/x.v': 'y' });
  t.throws(() => chip.hashFiles('output', 'rtl', 'verilog'), /x\.v .* no longer has its recorded hash/);
  project.remove('ip/x.v');
  t.throws(() => chip.findFiles('output', 'rtl', 'verilog'), ProjectError);
  t.equal(chip.findFiles('output', 'rtl', 'verilog', { missingOk: true }).length, 1);
  t.match(await problemsOf((options) => chip.checkFilepaths(options)), /^false\ninput.*x\.v.*\noutput.*x\.v.*$/);
});

t.test('module objects', async (t) => {
  const { project, chip } = chipIn(t, RTL);
  const [inner, fast] = ['inner', 'fast'].map(
    (name) => new Library(name, { folder: project.path('rtl'), autoEnable: name === 'inner' }),
  );
  inner.input('a.v');
  fast.input('c.v');
  const outer = new Library('outer', { package: ['ip', project.path('rtl')], autoEnable: true });
  outer.input('b.sv');
  outer.use(inner);
  const [pdk, fpga] = [new PDK('p'), new FPGA('f')];
  t.throws(() => chip.use(fpga), /sets nothing under fpga\.f/);
  fpga.set('fpga', 'f', 'lutsize', 4);
  for (const [name, value] of Object.entries({ wafersize: 300, edgemargin: 2, scribe: [0.1, 0.1] }))
    pdk.set('pdk', 'p', name, value);
  chip.use([outer, () => [fast, pdk, fpga], (each) => void each.set('option', 'pdk', 'p')]);
  t.strictSame(chip.get('library', 'inner', 'input', 'rtl', 'verilog'), ['rtl/a.v'], 'through a module with no folder');
  chip.swapLibrary('inner', 'fast');
  chip.set('constraint', 'outline', [
    [0, 0],
    [5000, 5000],
  ]);
  project.write({ 'project.sc.yaml': chip.toYaml() });
  const tree = project.compile().job0;
  t.has(tree, { option: { library: ['outer'] }, fpga: { f: { lutsize: 4 } } });
  t.has(tree.library, {
    outer: { option: { library: ['fast'] }, input: { rtl: { systemverilog: [project.path('rtl/b.sv')] } } },
    fast: { input: { rtl: { verilog: ['rtl/c.v'] } } },
  });
  t.equal(calcDpw(chip), calcDpw(tree));
  await chip.writeDependencygraph('libraries.mmd');
  t.match(project.read('libraries.mmd'), /(?=[^]*outer)(?=[^]*fast)/);
});

t.test('flows: editing and queries', async (t) => {
  const { chip } = chipIn(t, { ...RTL, ...COUNTER });
  const flow = new Flow('sub');
  flow.node('sub', 'try', { run: 'true', sweep: { seed: [1, 2] }, pick: { min: 'warnings' } });
  flow.node('sub', 'end', 'builtin/nop');
  flow.edge('sub', 'try', 'end');
  t.throws(() => flow.edge('sub', 'tyr', 'end'), /did you mean "try"/);
  chip.use([flow, './count.sc.yaml']);
  chip.graph('all', 'main', { name: 'm' });
  chip.graph('all', 'sub');
  chip.edge('all', 'm.note', 'try');
  chip.set('option', 'flow', 'all');
  const order = (range) =>
    chip
      .flowgraph(range)
      .executionOrder()
      .map((level) => level.map((node) => node.join('/')).join())
      .join(' ');
  t.equal(order(), 'm.size/0 m.note/0 try/0,try/1 try.pick/0 end/0');
  t.equal(order({ from: ['m.note'], to: ['end'], prune: [['try', '1']] }), 'm.note/0 try/0 try.pick/0 end/0');
  t.strictSame(chip.flowgraph().outputsOf('m.note'), [
    ['try', '0'],
    ['try', '1'],
  ]);
  t.strictSame(chip.flowgraph().problems, []);
  chip.set('option', 'to', 'm.note');
  t.equal(statuses(await chip.run()), 'm.size ran, m.note ran');
  chip.removeNode('main', 'size');
  t.equal(order({ flow: 'main' }), 'note/0');
  chip.edge('all', 'end', 'm.size');
  t.match(chip.flowgraph().problems, [/cycle/]);
});

t.test('a standard target is seen, changed and written out', async (t) => {
  const { project, chip } = chipIn(t, { ...RTL, 'a.pcf': '' }, 'a');
  const own = chip.createCmdline({
    args: [
      project.path('rtl/a.v'),
      project.path('a.pcf'),
      '-target',
      'fpgaflow_demo',
      '-fpga_partname',
      'ice40up5k-sg48',
      '-DFAST',
      '-size=3',
    ],
    additionalArgs: { '-size': 'string', '-demo': 'boolean' },
  });
  t.strictSame([own, chip.get('option', 'define')], [{ size: '3', demo: false }, ['FAST']]);
  t.throws(() => chip.createCmdline({ args: ['-design', 'x'], switchlist: ['-D'] }), /unknown switch/);
  t.throws(() => chip.createCmdline({ args: ['-h'], progname: 'mine' }), /usage: mine/);
  t.equal(chip.get('flowgraph', 'fpgaflow', 'syn', '0', 'tool'), 'yosys');
  chip.set('flowgraph', 'fpgaflow', 'apr', '0', 'with', 'seed', 7);
  t.strictSame(chip.get('tool', 'nextpnr', 'task', 'apr', 'var', 'seed', { step: 'apr', index: 0 }), ['7']);
  t.equal(await problemsOf((options) => chip.checkManifest(options)), 'true');
  chip.writeManifest('m.tcl', { step: 'apr', index: 0 });
  t.match(project.read('m.tcl'), '"option" "flow" "fpgaflow"');
  chip.writeManifest('m.json');
  const read = new Chip('other', { folder: project.root });
  read.readManifest('m.json');
  t.strictSame(read.flowgraph().nodes, chip.flowgraph().nodes);
  t.equal(await problemsOf((options) => read.checkManifest(options)), 'true');
  t.strictSame(
    read.findFiles('input', 'rtl', 'verilog').map((file) => path.basename(file)),
    ['a.v'],
  );
});
