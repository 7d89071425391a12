import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { Project, until } from '../support/project.js';

const FILES = {
  'project.sc.yaml': `
    design: d
    input: [rtl/*.v]
    option: {param: {W: 8, UNREAD: 1}}
    flowgraph:
      f:
        strip: {run: 'cat \${{ input.rtl.verilog }} | grep -v "^//" > outputs/all.v'}
        size: {run: 'echo \${{ option.param.W }} | cat - inputs/all.v > outputs/sized', input: strip}`,
  'rtl/a.v': 'a\n',
  'rtl/b.v': 'b\n',
};
const SIZED = 'build/d/job0/size/0/outputs/sized';

/** Builds until sc trusts the files' timestamps, so that the next build takes its quickest way. */
function settled(t, files = FILES) {
  const project = new Project(t, files);
  for (let round = 0; round < 2; round++) project.build();
  return project;
}

function snapshot(project) {
  return execFileSync('sh', ['-c', 'ls -lRAi --time-style=full-iso . 2>/dev/null || ls -lRAiT .'], {
    cwd: project.scratch,
    encoding: 'utf8',
  });
}

t.test('an edit that keeps the size and the modification time is seen', async (t) => {
  const project = settled(t);
  execFileSync('cp', ['-p', 'rtl/a.v', '../times'], { cwd: project.root });
  project.write({ 'rtl/a.v': 'z\n' });
  execFileSync('touch', ['-r', '../times', 'rtl/a.v'], { cwd: project.root });
  const result = project.build();
  t.same([result.node.strip.reason, result.node.size.reason], ['rtl/a.v changed', 'all.v from strip changed']);
  t.equal(project.read(SIZED), '8\nz\nb\n');
});

t.test('the members and the order of a glob', async (t) => {
  const project = settled(t);
  project.write({ 'rtl/c.v': 'c\n' });
  t.equal(
    project.build().node.strip.reason,
    'input.rtl.verilog changed from [rtl/a.v, rtl/b.v] to [rtl/a.v, rtl/b.v, rtl/c.v]',
  );
  project.edit('project.sc.yaml', '[rtl/*.v]', '[rtl/c.v, rtl/*.v]');
  project.remove('rtl/b.v');
  project.build();
  t.equal(project.read(SIZED), '8\nc\na\n');
});

t.test('what changes nothing runs nothing', async (t) => {
  const project = settled(t);
  const statuses = (...args) => Object.values(project.build(...args).statuses).join();
  fs.utimesSync(project.path('rtl/a.v'), new Date(), new Date());
  t.equal(statuses(), 'fresh,fresh', 'a touch');
  project.edit(
    'project.sc.yaml',
    'option: {param: {W: 8, UNREAD: 1}}',
    '# A comment.\npackage: {description: New}\noption:\n  timeout: 1h\n  param: {UNREAD: 2, "W": "8"}',
  );
  t.equal(statuses(), 'fresh,fresh', 'reformatting, a description, a timeout and a keyword that no step reads');
  project.write({ 'rtl/a.v': '// note\na\n' });
  t.equal(statuses(), 'ran,fresh', 'the same outputs stop the rerun');
  t.equal(project.build('--set', 'option.param.W=16').node.size.reason, 'option.param.W changed from 8 to 16');
  project.write({ 'rtl/a.v': 'a\n' });
  t.equal(statuses(), 'restored,restored', 'going back');
  t.equal(statuses('--set', 'option.jobname=other'), 'restored,restored', 'another job name');
  fs.renameSync(project.root, (project.root = `${project.root} moved`));
  t.equal(statuses(), 'fresh,fresh', 'moving the project');
  fs.rmSync(project.cache, { recursive: true });
  t.equal(statuses(), 'fresh,fresh', 'losing the cache');
});

t.test('deleted, edited and stray outputs are put right', async (t) => {
  const project = settled(t);
  const harms = {
    'outputs/sized was deleted': () => project.remove(SIZED),
    'outputs/sized was edited': () => project.write({ [SIZED]: '9\na\nb\n' }),
    'outputs/stray is not its own': () => project.write({ 'build/d/job0/size/0/outputs/stray': '' }),
    'size.log was deleted': () => {
      project.remove('build/d/job0/size/0/size.log');
      project.edit('project.sc.yaml', 'UNREAD: 1', 'UNREAD: 2');
    },
    'it has not been built here': () => project.remove('build/d/job0/size/0/record.json'),
  };
  for (const [reason, harm] of Object.entries(harms)) {
    harm();
    t.match(project.build().nodes, [{ status: 'fresh' }, { status: 'restored', reason }]);
    t.equal(project.read(SIZED), '8\na\nb\n');
  }
  project.remove('build/d/job0/manifest.json');
  project.build();
  t.ok(project.exists('build/d/job0/manifest.json'));
});

t.test('a rerun starts from the same folder as a first run, whatever the last one left', async (t) => {
  const messes = [
    'mkdir -p inputs/lib/deep/more inputs/other outputs/dir; touch inputs/lib/deep/more/x inputs/lib/y reports/z',
    'chmod 555 inputs/lib/deep inputs/lib reports',
    'rm -r inputs/lib; touch inputs/lib',
    'rm -r inputs/lib/deep; ln -s "$SOURCES/deep" inputs/lib/deep',
    'rm -r inputs; ln -s "$SOURCES" inputs',
    'rm inputs/mess.sh; mkdir inputs/mess.sh; rmdir reports',
    'true',
  ];
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      option: {env: {SOURCES: $SOURCES}}
      flowgraph:
        f:
          a:
            run: find inputs outputs reports | sort > seen; find . -type l >> seen; mv seen outputs/été; sh inputs/mess.sh
            sources: [mess.sh, lib]`,
    'lib/deep/a': 'a',
  });
  project.env.SOURCES = project.path('lib');
  for (const mess of messes) {
    project.write({ 'mess.sh': mess });
    t.match(project.build(), { ok: true, ran: ['a'] }, mess);
    t.equal(
      project.read('build/d/job0/a/0/outputs/été'),
      'inputs\ninputs/lib\ninputs/lib/deep\ninputs/lib/deep/a\ninputs/mess.sh\noutputs\nreports\n',
    );
    t.equal(project.read('lib/deep/a'), 'a');
  }
});

t.test('a task that writes into its inputs harms nothing', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          a: {run: cp inputs/* outputs/; ln -s ../inputs/small outputs/link, sources: [small, large]}
          b: {run: 'for file in inputs/*; do echo harm >> "$file"; done', input: a, sources: [small, large]}`,
    small: 'x',
    large: 'y'.repeat(3 << 20),
  });
  const contents = () =>
    ['small', 'large', ...['small', 'large', 'link'].map((name) => `build/d/job0/a/0/outputs/${name}`)].map(
      (file) => project.read(file).length,
    );
  t.ok(project.build().ok);
  t.same(contents(), [1, 3 << 20, 1, 3 << 20, 1]);
  project.remove('build');
  t.same(project.build().ran, []);
  t.same(contents(), [1, 3 << 20, 1, 3 << 20, 1]);
});

t.test('a file saved during the build never leaves a result under the wrong key', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          during: {run: 'touch "$HOME/started"; until [ -e "$HOME/go" ]; do sleep 0.02; done; cp inputs/source outputs/during', sources: source}
          after: {run: cat inputs/during inputs/source > outputs/both, sources: source, input: during}`,
    source: '1',
  });
  const both = () => project.read('build/d/job0/after/0/outputs/both');
  const build = project.start('build');
  await until(() => project.exists('../home/started'));
  project.write({ source: '2', '../home/go': '' });
  t.equal(await build.exited, 0);
  project.build();
  t.equal(both(), '22');
  project.write({ source: '1' });
  t.equal(project.build().statuses.during, 'restored');
  t.equal(both(), '11');
});

t.test('sources outside the project, through links, and with equal base names', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `design: d\ninput: [x.v, ../ip/x.v, linked/x.v, $OTHER/x.v]\nflowgraph: {f: {a: {run: 'cat \${{ input.rtl.verilog }} > outputs/all'}}}`,
    ...Object.fromEntries(
      ['.', '../ip', '../one', '../two', '../other', '../same'].map((folder, at) => [
        `${folder}/x.v`,
        String(Math.min(at, 4)),
      ]),
    ),
  });
  fs.symlinkSync('../one', project.path('linked'));
  project.env.OTHER = project.path('../other');
  const all = () => [project.build().node.a.status, project.read('build/d/job0/a/0/outputs/all')].join();
  t.equal(all(), 'ran,0124');
  project.env.OTHER = project.path('../same');
  t.equal(all(), 'fresh,0124', 'an absolute path is not in the key');
  fs.unlinkSync(project.path('linked'));
  fs.symlinkSync('../two', project.path('linked'));
  t.equal(all(), 'ran,0134');
  project.write({ '../ip/x.v': '9' });
  t.equal(project.build().node.a.reason, '../ip/x.v changed');
});

t.test('a dry run and sc explain say why, and change nothing', async (t) => {
  const project = new Project(t, FILES);
  const unchanged = (what, act) => {
    const before = snapshot(project);
    const result = act();
    t.equal(snapshot(project), before, `${what} changes nothing`);
    return result;
  };
  t.match(
    unchanged('a first dry run', () => project.build('--dry-run')),
    { status: 0, statuses: { strip: 'stale', size: 'stale' } },
  );
  project.build();
  t.equal(project.sc('explain').stdout, 'Nothing is stale: 2 nodes up to date.\n');
  project.write({ 'rtl/a.v': 'x\n', 'rtl/b.v': 'y\n' });
  project.edit('project.sc.yaml', 'W: 8', 'W: 9');
  t.equal(
    unchanged('explain', () => project.sc('explain')).stdout,
    'strip is stale:\n  rtl/a.v changed\n  rtl/b.v changed\nsize is stale:\n  option.param.W changed from 8 to 9\n  it comes after strip, which is stale\n0 nodes up to date.\n',
  );
  t.match(project.sc('summary').stdout, /strip .* stale/);
  project.build();
  project.remove('build');
  t.match(
    unchanged('a dry run with a full cache', () => project.sc('explain', 'size')).stdout,
    /^size is stale:\n.*\n {2}the cache has its result\n$/,
  );
});

t.test('--verify reports the outputs that differ', async (t) => {
  const project = new Project(
    t,
    `
    design: d
    flowgraph:
      f:
        random: {run: echo $$ > outputs/pid; echo same > outputs/same}
        steady: {run: cp inputs/pid outputs/copy, input: random}`,
  );
  project.build();
  const result = project.build('--verify');
  t.equal(result.status, 1);
  t.same(result.ran, ['random', 'steady']);
  t.same(
    result.nodes.map(({ differences }) => differences),
    [['outputs/pid'], undefined],
  );
  t.match(result.stderr, 'differs   random: the same inputs gave another outputs/pid');
  t.equal(project.build('--verify', '--from', 'steady').status, 0);
});
