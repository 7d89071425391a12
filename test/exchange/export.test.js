/** `sc export`, read back by the programs that it is for. */
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, scPath } from '../support/project.js';
import { blocksOf, imported, python, run } from './support.js';

const TEXTS = [
  '[exec touch ran]',
  '$x "q" {',
  'a\\b,c',
  '=1+1',
  'no',
  '0010',
  '1:30',
  '=',
  'two\nlines',
  'µ\u0085é',
  '',
];

const project = new Project(
  t,
  {
    'project.sc.yaml': `
      design: odd
      input: [rtl/a.v]
      clock: {clk: 10ns}
      constraint: {outline: [[0, 0], [-1.5, 20]], pin: {'d[0]': {placement: [1, 2]}}}
      package: {version: 1.10}
      option:
        timeout: 2h
        library: [fifo]
        define: ${JSON.stringify(TEXTS)}
      library:
        fifo: {input: [ip/fifo.v]}
      flowgraph:
        main:
          make:
            run: echo \${{ with.n }} > outputs/n.txt
            outputs: [n.txt]
            sweep: {n: [1, 2]}
            set: {option: {timeout: 1min}}
            require: [tasktime < 1h]
          all: {tool: builtin, task: join, input: [make]}
      `,
    'rtl/a.v': '',
    'ip/fifo.v': '',
  },
  { folder: 'my prøject' },
);
t.ok(project.build().ok);
for (const name of ['m.json', 'm.json.gz', 'm.yaml', 'm.csv'])
  t.equal(project.sc('export', '-o', name).status, 0, name);

/** Each value of a resolved tree as `[keypath, step, index, value]`. */
function valuesOf(tree, keypath = [], node = [null, null]) {
  if (typeof tree !== 'object' || Array.isArray(tree)) return [[keypath, ...node, tree]];
  if (keypath[0] === 'flowgraph' && keypath[4] === 'set') return valuesOf(tree, [], keypath.slice(2, 4));
  if (['metric', 'record'].includes(keypath[0]) && keypath.length === 2)
    return Object.entries(tree).flatMap(([step, indexes]) =>
      Object.entries(indexes).map(([index, value]) => [keypath, step, index, value]),
    );
  return Object.entries(tree).flatMap(([name, child]) => valuesOf(child, [...keypath, name], node));
}

t.test('SiliconCompiler reads equal values', needs('python:siliconcompiler'), async (t) => {
  const { manifestversion, ...manifest } = JSON.parse(project.read('build/odd/job0/manifest.json'));
  const values = valuesOf(manifest);
  project.write({ 'asked.json': JSON.stringify(values) });
  const seen = python(
    project,
    `
    import csv, json, yaml
    from siliconcompiler import Chip
    def fields(schema):
        return {','.join(key): [str(schema.get(*key, field=field)) for field in ('type', 'pernode', 'scope', 'unit', 'copy')]
                for key in schema.allkeys() if key[0] not in ('library', 'history')}
    chip = Chip('other')
    chip.read_manifest('m.json.gz')
    ours, theirs = fields(chip.schema), fields(Chip('other').schema)
    loader = getattr(yaml, 'CSafeLoader', yaml.SafeLoader)
    chip.write_manifest('again.json')
    print(json.dumps({
        'values': [[key, step, index, chip.get(*key, step=step, index=index)]
                   for key, step, index, _ in json.load(open('asked.json')) if chip.valid(*key, default_valid=True)],
        'changed': [key for key in theirs if ours[key] != theirs[key]],
        'unset': [chip.get('library', 'fifo', 'option', 'ydir'), chip.get('option', 'nice'), chip.get('option', 'quiet')],
        'found': chip.find_files('library', 'fifo', 'input', 'rtl', 'verilog'),
        'yaml': yaml.load(open('m.yaml', encoding='utf8'), loader) == json.load(open('m.json', encoding='utf8')),
        'csv': list(csv.reader(open('m.csv', newline='', encoding='utf8'))),
    }))
    `,
  );
  const isOurs = ([keypath]) => ['description', 'require'].includes(keypath.at(-1));
  t.equal(manifestversion, 1);
  t.ok(values.some(([keypath]) => keypath[0] === 'metric'));
  t.strictSame(
    seen.values,
    values.filter((value) => !isOurs(value)),
  );
  t.same(seen.changed, [], 'its keywords keep their types');
  t.strictSame(seen.unset, [[], null, false]);
  t.same(seen.found, [project.path('ip/fifo.v')]);
  t.ok(seen.yaml, 'PyYAML reads the same tree');
  const rows = (name) => seen.csv.filter(([keypath]) => keypath === name).map(([, value]) => value);
  t.same(
    rows('option,define'),
    TEXTS.map((text) => text.replace(/^=/, "'=")),
  );
  t.same([rows('option,timeout'), rows('option,timeout,make,1')], [['7200'], ['60']]);
  t.same(rows('constraint,outline'), ['(0, 0)', '(-1.5, 20)']);

  imported(project, 'again.json', '-o', 'again.sc.yaml');
  t.ok(project.build('again.sc.yaml', '--set', 'option.jobname=again').ok, 'and what it writes imports and builds');
});

t.test('an export imports as the same job', async (t) => {
  imported(project, 'm.json.gz', '-o', 'back.sc.yaml');
  t.same(project.compile('back.sc.yaml'), project.compile());
});

t.test('Tcl keeps text as text', needs('tclsh'), async (t) => {
  project.sc('export', '-o', 'm.tcl', '--node', 'make/1');
  const { stdout, stderr } = run(
    project,
    'tclsh',
    [],
    `source m.tcl
    foreach text [dict get $sc_cfg option define] { puts [binary encode hex [encoding convertto utf-8 $text]] }
    puts [list [dict get $sc_cfg option timeout] [dict get $sc_cfg record status] [dict get $sc_cfg option idir]]
    puts [dict get $sc_cfg constraint pin {d[0]} placement]`,
  );
  t.same(
    stdout.split('\n'),
    [...TEXTS.map((text) => Buffer.from(text).toString('hex')), '60 success {}', '1 2', ''],
    stderr,
  );
  t.notOk(project.exists('ran'));
});

t.test('paths, file lists and wrong calls', async (t) => {
  const exported = (...args) => JSON.parse(project.sc('export', ...args).stdout);
  const sources = (...args) => exported(...args).input.rtl.verilog.node.global.global.value;
  t.same(sources({ cwd: 'ip' }), ['../rtl/a.v']);
  t.same(sources('--absolute'), [project.path('rtl/a.v')]);
  t.equal(
    project.sc('export', '--format', 'f', '--set', 'option.define=A').stdout,
    '+define+A=1\nip/fifo.v\nrtl/a.v\n',
  );
  const { stdout, stderr } = project.sc('export', '--set', 'flowgraph.main.make.1.with.n=3');
  t.same(Object.keys(JSON.parse(stdout).metric.tasktime.node.make), ['0'], 'stale results are left out');
  t.match(stderr, 'stale: make/1');
  for (const [args, message] of [
    [['-o', 'project.sc.yaml'], /is the name of a project file/],
    [['-o', 'm.txt'], /can't write a .txt file/],
    [['--node', 'make'], /--node is for --format tcl/],
    [['--format', 'tcl', '--node', 'mkae'], /unknown node "mkae\/0"/],
  ])
    t.match(project.sc('export', ...args), { status: 2, stderr: message });
});

t.test('Make runs a build when a file that it reads has changed', needs('make', 'iverilog'), async (t) => {
  const odd = 'notes/a b#c$d:e=f%g[1]é.txt';
  const project = new Project(t, {
    'project.sc.yaml': `
      design: rom
      use: [flows/dvflow_icarus]
      input: [rtl/*.v]
      option: {idir: [include]}
      flowgraph: {dvflow: {sim: {sources: [notes]}}}
      `,
    'rtl/rom.v':
      '`include "size.vh"\nmodule rom; reg [7:0] m [0:`LAST]; initial $readmemh("data/rom.hex", m); endmodule\n',
    'include/size.vh': '`define LAST 0\n',
    'data/rom.hex': '01\n',
    'data/unread.hex': '02\n',
    [odd]: '',
    Makefile: blocksOf('export.md')[0],
    '../bin/sc': `#!/bin/sh\nexec "${process.execPath}" "${scPath}" "$@"\n`,
  });
  project.env.PATH = `${project.path('../bin')}:${project.env.PATH}`;
  t.match(project.sc('export', '--format', 'make'), {
    stdout: /^build\/rom\/job0\/manifest.json:[^]*include\/size.vh/,
    stderr: /files that sim will find are not known yet/,
  });
  const built = run(project, 'make', []);
  t.equal(built.status, 0, built.stderr);
  t.notMatch(built.stderr, /warning/);
  const isStale = () => run(project, 'make', ['-q']).status === 1;
  const isStaleAfterEdit = (name) => {
    const { atime, mtime } = fs.statSync(project.path(name));
    fs.utimesSync(project.path(name), atime, new Date(Date.now() + 60_000));
    const result = isStale();
    fs.utimesSync(project.path(name), atime, mtime);
    return result;
  };
  t.equal(run(project, 'make', ['-q']).status, 0, project.read('deps.d'));
  for (const name of ['project.sc.yaml', 'rtl', 'rtl/rom.v', 'include/size.vh', 'data/rom.hex', odd])
    t.ok(isStaleAfterEdit(name), name);
  t.notOk(isStaleAfterEdit('data/unread.hex'));
  project.remove(odd);
  t.ok(isStale(), 'a deleted file is no error');
});
