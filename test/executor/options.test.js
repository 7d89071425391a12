import os from 'node:os';
import t from 'tap';
import validateManifest from '../../schema/generated/validate-manifest.js';
import { Project } from '../support/project.js';

const CHAIN = {
  'project.sc.yaml': `
    design: d
    flowgraph:
      f:
        a: {run: cp inputs/source outputs/a, sources: source}
        b: {run: cp inputs/a outputs/b, input: a}
        c: {run: cp inputs/b outputs/c, input: b}
        side: {run: 'true', input: a}`,
  source: '1',
};

t.test('from, to and prune', async (t) => {
  const project = new Project(t, CHAIN);
  t.same(project.build('--to', 'b').statuses, { a: 'ran', b: 'ran' });
  t.same(project.build('--from', 'b').statuses, { a: 'fresh', b: 'fresh', c: 'ran' });
  t.same(project.build('--set', 'option.prune=b').statuses, { a: 'fresh', side: 'ran' });
  t.same(project.build('--from', 'b', '--force').ran, ['b', 'c']);
  project.write({ source: '2' });
  const result = project.build('--from', 'b');
  t.equal(result.status, 1, 'an outdated result before --from is not built upon');
  t.match(
    result.node.a.error,
    'it lies before option.from, so it may not run, but it is not up to date: source changed',
  );
  t.equal(project.sc('build', '--to', 'cc').status, 2);
});

t.test('force and clean', async (t) => {
  const project = new Project(t, CHAIN);
  project.build();
  t.same(project.build('--force', 'b').ran, ['b']);
  t.equal(project.build('--force', 'project.sc.yaml').ran.length, 4);
  t.equal(project.build('--set', 'option.clean=true').ran.length, 4);
  t.equal(project.build('--set', 'option.clean=true').ran.length, 4, 'every time');
  t.match(project.sc('build', '--force', 'sid'), {
    status: 2,
    stderr: 'error: --force: this build has no step "sid"; did you mean "side"?\n',
  });
});

t.test('jobname, jobincr, builddir and cachedir', async (t) => {
  const project = new Project(t, CHAIN);
  project.edit(
    'project.sc.yaml',
    'design: d',
    'design: d\noption: {jobname: try, jobincr: true, builddir: out/put, cachedir: ../own cache}',
  );
  t.same(
    [1, 2, 3].map(() => project.build().nodes[0].job),
    ['try', 'try1', 'try2'],
  );
  t.equal(project.read('out/put/d/try2/c/0/outputs/c'), '1');
  t.match(project.sc('summary').stdout, 'out/put/d/try2/c/0/outputs/c');
  t.ok(project.exists('../own cache/store-v1'));
  t.notOk(project.exists('build') || project.exists('../cache/store-v1'));
});

const NOISY = `
    design: d
    flowgraph:
      f:
        a:
          run: printf '%s\\n' 'WARNING W1 wide' 'WARNING W2 slow' 'WARNING bbox' 'cells 12' 'cells 34' \${{ with.last }}
          with: {last: done}
    tool:
      shell:
        task:
          run:
            regex: {warnings: [^WARNING, -v bbox], errors: -i ^error, cells: 'cells (\\d+)', sizes: ^cells}`;

t.test('log regexes, warningoff and continue', async (t) => {
  const project = new Project(t, NOISY);
  t.match(project.build().node.a, {
    metrics: { warnings: 2, errors: 0, cells: 34 },
    warnings: ['WARNING W1 wide', 'WARNING W2 slow'],
  });
  t.equal(project.read('build/d/job0/a/0/reports/a.sizes'), 'cells 12\ncells 34\n');
  t.match(project.sc('build').stdout, 'WARNING W1 wide', 'warnings are shown again when the node is fresh');
  t.equal(project.build('--set', 'tool.shell.task.run.warningoff=W1').node.a.metrics.warnings, 1);

  const failing = ['--set', 'flowgraph.f.a.with.last=Error: no good'];
  t.match(project.build(...failing), {
    status: 1,
    node: { a: { error: 'its command reported an error\nError: no good' } },
  });
  t.match(project.build(...failing, '--set', 'option.continue=true'), {
    status: 0,
    node: { a: { metrics: { errors: 1 } } },
  });
  t.equal(project.build(...failing).status, 1, 'what continue let through does not pass without it');
});

t.test('quiet and loglevel', async (t) => {
  const project = new Project(t, NOISY);
  const shown = (setting) => project.sc('build', '--force', '--set', `option.${setting}`).output;
  t.match(shown('loglevel=debug'), 'a | cells 12');
  t.match(shown('loglevel=info'), /running {3}a: it was forced\nran {7}a in .*WARNING W1/s);
  t.notMatch(shown('quiet=true'), 'WARNING');
  t.match(shown('loglevel=warning'), /^warning {3}a:/);
  t.equal(shown('loglevel=error'), '');
});

t.test('require is judged on the stored metrics', async (t) => {
  const project = new Project(
    t,
    `design: d\nflowgraph: {f: {a: {run: 'echo ran >> "$HOME/count"; echo ''{"fmax": 5e7}'' > reports/metrics.json', require: fmax >= 40MHz}}}`,
  );
  t.ok(project.build().ok);
  project.edit('project.sc.yaml', '40MHz', '60MHz');
  for (let round = 0; round < 2; round++)
    t.equal(project.build().node.a.error, 'it requires fmax >= 60MHz, but fmax is 50000000');
  t.equal(JSON.parse(project.read('build/d/job0/a/0/record.json')).status, 'error');
  project.edit('project.sc.yaml', '60MHz', '50MHz');
  t.same(project.build().statuses, { a: 'fresh' });
  t.equal(JSON.parse(project.read('build/d/job0/a/0/record.json')).status, 'success');
  project.edit('project.sc.yaml', 'fmax >= 50MHz', 'drcs == 0');
  t.equal(project.build().node.a.error, 'it requires drcs == 0, but drcs was not measured');
  t.equal(project.read('../home/count'), 'ran\n');
});

t.test('nice, prescript and postscript', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: d
      flowgraph:
        f:
          a:
            run: nice >> outputs/order
            set: {option: {nice: 7}, tool: {shell: {task: {run: {prescript: pre.sh, postscript: post.js}}}}}`,
    'pre.sh': '\ufeffecho pre > outputs/order\r\n',
    'post.js': "#!/usr/bin/env node\nrequire('fs').appendFileSync('outputs/order', 'post');",
  });
  t.ok(project.build().ok);
  t.equal(project.read('build/d/job0/a/0/outputs/order'), `pre\n${Math.min(19, os.getPriority() + 7)}\npost`);
  project.write({ 'pre.sh': 'false\ntrue' });
  t.match(project.build().node.a, { status: 'failed', reason: 'pre.sh changed' });
});

t.test('who and where is recorded only with track', async (t) => {
  const project = new Project(t, CHAIN);
  const recorded = () => [project.read('build/d/job0/manifest.json'), project.read('build/d/job0/a/0/record.json')];
  project.build('--set', 'option.track=true');
  const [manifest, record] = recorded().map(JSON.parse);
  t.equal(manifest.record.machine.a[0], os.hostname());
  t.equal(record.track.userid, os.userInfo().username);
  t.ok(validateManifest(manifest));
  t.same(project.build().ran, []);
  t.notMatch(recorded().join(), /userid|machine|ipaddr|macaddr/);
  project.remove('build');
  project.build();
  t.notMatch(recorded().join(), /userid|machine|ipaddr|macaddr/, 'the cache does not carry it either');
});

t.test('breakpoint and strict', async (t) => {
  const project = new Project(t, CHAIN);
  const stopped = project.build('-k', '--set', 'flowgraph.f.b.set.option.breakpoint=true');
  t.same(stopped.statuses, { a: 'ran', b: 'failed', c: 'blocked', side: 'ran' });
  t.match(stopped.node.b.error, 'To run it by hand: build/d/job0/b/0/replay.sh');
  t.same([project.exists('build/d/job0/b/0/inputs/a'), project.exists('build/d/job0/b/0/outputs/b')], [true, false]);
  t.equal(
    project.build('--set', 'option.strict=true').node.a.error,
    'it left outputs/a without declaring it, and option.strict is set',
  );
});
