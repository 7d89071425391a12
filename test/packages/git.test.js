import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { projectUsing, Repository, serve, shelved } from './support.js';

t.test('a branch stays pinned until it is updated', needs('git'), async (t) => {
  const repository = new Repository(t);
  const first = repository.commit({ 'rtl/a.v': 'one\n' });
  const project = projectUsing(t, { path: repository.url, ref: 'main' }, { folder: 'mon projet é' });
  t.match(project.build('--frozen'), { status: 2, stderr: /project.sc.yaml:2:\d+: .*sc.lock has no pin for it/ });
  t.same(project.build('--dry-run').statuses, { join: 'stale' });
  t.equal(project.sc('explain').status, 0);
  t.notOk(project.exists('sc.lock'));

  t.same(project.build().ran, ['join']);
  const firstLock = project.read('sc.lock');
  t.match(project.pins(), [{ name: 'ip', ref: 'main', commit: first }]);
  t.notMatch(firstLock, path.dirname(repository.folder));
  t.same(fs.readdirSync(project.root).sort(), ['build', 'project.sc.yaml', 'sc.lock']);

  const second = repository.commit({ README: 'words' });
  const elsewhere = { env: { SC_CACHE_DIR: project.path('.cache') } };
  t.match(
    project.build('--frozen', elsewhere),
    { statuses: { join: 'fresh' }, stderr: 'fetching  ip' },
    'another cache',
  );
  t.equal(project.read('sc.lock'), firstLock);
  t.match(project.sc('lock', '--update').stdout, `ip  main  ${second.slice(0, 12)}  was ${first.slice(0, 12)}`);
  t.same(project.build().statuses, { join: 'fresh' }, 'a commit that leaves the files alone');

  repository.commit({ 'rtl/a.v': 'two\n' });
  t.equal(project.sc('lock', '--update', 'ip').status, 0);
  t.same([project.build().ran, project.joined()], [['join'], 'two\n']);
  project.write({ 'sc.lock': firstLock });
  t.same([project.build().statuses, project.joined()], [{ join: 'restored' }, 'one\n'], 'an older lock file');
  t.match(project.sc('lock', '--update', 'ipp'), { status: 2, stderr: 'did you mean "ip"?' });
});

t.test('tags, commits, and a ref that changes', needs('git'), async (t) => {
  const repository = new Repository(t);
  const first = repository.commit({ 'rtl/a.v': 'one\n' });
  repository.git('tag', '--annotate', '--message=Release', 'v1');
  const second = repository.commit({ 'rtl/a.v': 'two\n' });
  const third = repository.commit({ 'rtl/a.v': 'three\n' });
  const project = projectUsing(t, { path: repository.url, ref: '' });
  let last = '';
  const lockAt = (ref) => {
    project.edit('project.sc.yaml', `"ref":"${last}"`, `"ref":"${(last = ref)}"`);
    const { status, stderr } = project.sc('compile');
    return status === 0 ? project.pins().map(({ commit }) => commit) : stderr;
  };
  t.same(lockAt(''), [third]);
  t.same(lockAt('v1'), [first]);
  t.same(lockAt(second.slice(0, 8)), [second]);
  t.same(lockAt(first), [first]);
  project.edit('sc.lock', `"commit": "${first}"`, `"commit": "${third}"`);
  t.match(lockAt(first), 'sc.lock pins "ip" to another revision than its ref');
  t.match(lockAt('v9'), 'the repository has no branch, tag or commit "v9"');
  t.match(lockAt('0'.repeat(40)), 'the repository has no commit 0000');
  t.match(lockAt('--depth=1'), '"--depth=1" is not the name of a branch, a tag or a commit');
  t.match(project.sc('compile', '--set', 'package.source.ip.path=ssh://-v/ip').stderr, 'is not a valid URL');
});

t.test('a source can be pointed elsewhere without touching the lock', needs('git'), async (t) => {
  const repository = new Repository(t);
  repository.commit({ 'rtl/a.v': 'one\n' });
  repository.git('branch', 'other');
  const project = projectUsing(t, { path: repository.url, ref: 'main' });
  project.build();
  const lock = project.read('sc.lock');
  const local = ['--set', `package.source.ip.path=${repository.folder}`];
  t.match(project.build(...local), { statuses: { join: 'fresh' } });
  repository.files.write({ 'rtl/a.v': 'edited\n' });
  t.same([project.build(...local).ran, project.joined()], [['join'], 'edited\n']);
  t.same([project.build('--set', 'package.source.ip.ref=other').ok, project.joined()], [true, 'one\n']);
  project.edit('project.sc.yaml', repository.url, repository.folder);
  t.match(project.sc('lock'), { status: 0, stderr: 'a folder is used as it is, so ref has no effect' });
  t.equal(project.read('sc.lock'), lock);
});

t.test("the files are the commit's own, whatever git is set up to do", needs('git'), async (t) => {
  const repository = new Repository(t);
  repository.files.write({ '../outside.v': 'outside\n', 'rtl/a.v': 'one\n' });
  fs.symlinkSync(repository.files.path('../outside.v'), repository.files.path('rtl/b.v'));
  fs.symlinkSync('a.v', repository.files.path('rtl/c.v'));
  repository.commit({ '.gitattributes': '*.v export-ignore' });
  const project = projectUsing(t, { path: repository.url });
  project.write({ '../home/.gitconfig': '[core]\nautocrlf = true\n' });
  t.ok(project.build({ env: { GIT_DIR: project.path('own'), GIT_INDEX_FILE: project.path('index') } }).ok);
  t.equal(project.joined(), 'one\none\n');
  t.notOk(project.exists('index'));
});

t.test('modules, lists and sources of sources, fetched only when used', needs('git'), async (t) => {
  const [core, fifo] = [new Repository(t), new Repository(t)];
  fifo.commit({ 'fifo.f': '+incdir+inc fifo.v', 'fifo.v': '', 'inc/fifo.vh': '' });
  fifo.git('tag', 'v1');
  fifo.commit({ 'fifo.f': 'new.v', 'new.v': '' });
  core.commit({
    'core.v': '',
    'core.sc.yaml': `
      package: {source: {fifo: {path: "${fifo.url}", ref: v1}}}
      library: {core: {input: [pkg://fifo/fifo.f, core.v]}}
      `,
  });
  const project = new Project(
    t,
    `
    design: d
    package: {source: {core: {path: "${core.url}"}, gone: {path: "${core.url}-gone"}}}
    library: {idle: {input: [pkg://gone/*.v], option: {idir: pkg://gone}}}
    jobs:
      plain:
      old: {use: pkg://core/core.sc.yaml, option: {library: core}}
      new: {use: pkg://core/core.sc.yaml, option: {library: core}, package: {source: {fifo: {ref: main}}}}
    `,
  );
  t.match(project.sc('compile', '--job', 'plain'), { status: 0, stderr: /^$/ });
  t.notOk(project.exists('sc.lock'));
  const jobs = project.compile();
  const names = (job) => jobs[job].library.core.input.rtl.verilog.map((file) => path.basename(file));
  t.same(
    [names('old'), names('new')],
    [
      ['fifo.v', 'core.v'],
      ['new.v', 'core.v'],
    ],
  );
  const pins = JSON.parse(project.read('sc.lock')).sources;
  t.same(
    pins.map(({ name, ref }) => `${name} ${ref}`),
    ['core undefined', 'fifo main', 'fifo v1'],
  );
  t.match(project.sc('compile', '--set', 'option.library=idle').stderr, /:2:\d+: can't get the source "gone"/);
});

t.test('git goes through the proxy, and copes with a plain web server', needs('git'), async (t) => {
  const repository = new Repository(t);
  const commit = repository.commit({ 'rtl/a.v': 'one\n' });
  repository.git('update-server-info');
  const origin = await serve(t, (_request, response) => response.writeHead(404).end());
  const proxy = await serve(t, ({ url }, response) => {
    const file = path.join(repository.folder, new URL(url).pathname.replace('ip.git', '.git'));
    if (proxy.requests.length === 1) response.writeHead(503).end();
    else if (fs.existsSync(file)) response.end(fs.readFileSync(file));
    else response.writeHead(404).end();
  });
  const project = projectUsing(t, { path: `${origin.url}/ip.git`, ref: 'main' });
  t.match(await project.run('build', { env: { HTTP_PROXY: proxy.url } }), {
    status: 0,
    output: /retrying {2}ip: .*503/,
  });
  t.same([origin.requests.length, project.joined(), shelved(project)], [0, 'one\n', [`ip-${commit}`]]);
});

t.test('mistakes in paths and in the lock file', async (t) => {
  const project = projectUsing(t, { path: 'vendor' });
  project.write({ 'vendor/rtl/a.v': 'one\n' });
  t.same([project.build().ok, project.joined(), project.exists('sc.lock')], [true, 'one\n', false]);
  const errors = project.sc('compile', '--set', 'input=[pkg://ipp/a.v, pkg://ip/../a.v, pkg://ip/rtl/b.v]').stderr;
  t.match(errors, 'unknown package source "ipp"; did you mean "ip"?');
  t.match(errors, '"pkg://ip/../a.v" leads out of the source "ip"');
  t.match(errors, 'the file "rtl/b.v" does not exist');
  t.match(
    project.sc('compile', '--set', 'package.source.ip.path=nowhere').stderr,
    'the folder "nowhere" does not exist',
  );
  project.edit('project.sc.yaml', 'vendor', 'vendor.git');
  const errorWith = (lock) => {
    project.write({ 'sc.lock': lock });
    return project.sc('compile').stderr;
  };
  t.match(errorWith('{\n<<<<<<< HEAD\n'), 'sc.lock:2:1: the lock file holds a merge conflict');
  t.match(errorWith('{"version": 2}'), 'has version 2, and this sc reads version 1');
  t.match(errorWith('{"version": 1, "sources": [{"name": "ip", "url": "u", "commit": "../x"}]}'), 'source 1 needs');
});
