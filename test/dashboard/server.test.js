import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { Project } from '../support/project.js';
import { startDashboard, WAIT_FOR_GATE } from './support.js';

const chain = (first = 'cp inputs/a.txt outputs/', more = '') => ({
  'a.txt': 'one',
  'project.sc.yaml': `
    design: d
    ${more}
    flowgraph:
      f:
        a: {run: '${first}', sources: a.txt, outputs: a.txt}
        b: {run: cp inputs/a.txt outputs/b.txt, input: a, outputs: b.txt}`,
});
const A = 'build/d/job0/a/0';

t.test('it follows a build in another process, and never shows an outdated result as current', async (t) => {
  const project = new Project(t, chain(`${WAIT_FOR_GATE}; grep -v bad inputs/a.txt > outputs/a.txt`), {
    folder: 'mön projet',
  });
  const { overview, stop } = await startDashboard(t, project);
  t.same((await overview()).statuses, { a: 'pending', b: 'pending' });
  t.notOk(project.exists('build'), 'looking writes nothing');

  const build = project.start('build');
  t.match(await overview(({ statuses }) => statuses.a === 'running'), { isBuilding: true, statuses: { b: 'pending' } });
  project.write({ gate: '' });
  t.equal(await build.exited, 0);
  t.same((await overview(({ isBuilding }) => !isBuilding)).statuses, { a: 'current', b: 'current' });

  project.write({ 'build/d/job0/b/0/outputs/b.txt': 'by hand' });
  t.match((await overview()).node.b, { status: 'stale', staleBecause: ['outputs/b.txt was edited'] });
  project.write({ 'a.txt': 'bad' });
  t.match((await overview()).node.a, { status: 'stale', staleBecause: ['a.txt changed'] });

  project.sc('build');
  t.match((await overview()).node, {
    a: { status: 'failed', ranBecause: 'a.txt changed', failure: /status 1/ },
    b: { status: 'blocked', failure: 'a failed' },
  });
  project.write({ 'a.txt': 'one' });
  project.sc('build');
  project.edit('project.sc.yaml', 'design: d', 'design: d\nnonsense: 1');
  t.match(await overview(), { statuses: { a: 'unchecked', b: 'unchecked' }, problems: [/project.sc.yaml:2:1: /] });
  project.edit('project.sc.yaml', '\nnonsense: 1', '');
  t.same((await overview(({ problems }) => problems.length === 0)).statuses, { a: 'current', b: 'current' });
  t.equal(await stop(), 130);
});

t.test('a node of a build that was killed is not running', async (t) => {
  const project = new Project(t, chain(WAIT_FOR_GATE));
  const { overview } = await startDashboard(t, project);
  const build = project.start('build');
  await overview(({ statuses }) => statuses.a === 'running');
  build.child.kill('SIGKILL');
  project.write({ gate: '' });
  await build.exited;
  t.equal((await overview(({ isBuilding }) => !isBuilding)).statuses.a, 'pending');
});

t.test('sc watch --dashboard says why a node is running, and starts on a broken project', async (t) => {
  const project = new Project(t, { ...chain(`${WAIT_FOR_GATE}; cp inputs/a.txt outputs/`, 'nonsense: 1'), gate: '' });
  const { overview } = await startDashboard(t, project, 'watch', '--dashboard');
  t.match(await overview(), { nodes: { length: 0 }, problems: [/nonsense/] });
  project.edit('project.sc.yaml', 'nonsense: 1', '');
  await overview(({ statuses, isBuilding }) => statuses.b === 'current' && !isBuilding);
  project.remove('gate');
  project.write({ 'a.txt': 'two' });
  t.equal((await overview(({ statuses }) => statuses.a === 'running')).node.a.ranBecause, 'a.txt changed');
});

t.test('results hold under jobincr and clean, and beside a job whose tool is missing', async (t) => {
  const more = `option: {jobincr: true, clean: true}
    tool: {absent: {exe: no-such-program, task: {t: {}}}}
    jobs: {here: {}, other: {flowgraph: {f: {c: {tool: absent, task: t}}}}}`;
  const project = new Project(t, chain(undefined, more));
  for (const round of [1, 2]) t.equal(project.sc('build', '--job', 'here').status, 0, `build ${round}`);
  const { overview } = await startDashboard(t, project);
  const statuses = async () => (await overview()).nodes.map(({ job, status }) => `${job} ${status}`);
  t.same(await statuses(), ['here current', 'here current', 'other pending', 'other pending', 'other pending']);
  project.write({ 'a.txt': 'two' });
  t.same((await statuses()).slice(0, 2), ['here stale', 'here stale']);
});

t.test("it serves only the nodes' own files, and only under its own name", async (t) => {
  const project = new Project(t, { ...chain(), 'private.txt': 'private', 'elsewhere/outputs/b.txt': 'private' });
  project.sc('build');
  const { url, get, api } = await startDashboard(t, project);
  const { port, hostname } = new URL(url);
  t.equal(hostname, '127.0.0.1');
  for (const host of [`localhost:${port}`, 'localhost:9000', '[::1]'])
    t.equal((await get('/', { headers: { host } })).status, 200, host);
  for (const host of ['example.test', `localhost.example.test:${port}`, '127.0.0.1.example.test', 'a@localhost'])
    t.equal((await get('/api/overview', { headers: { host } })).status, 403, host);
  t.equal((await get('/', { method: 'POST' })).status, 405);
  t.match((await get('/')).headers['content-security-policy'], /^default-src 'none'; script-src 'sha256-[^']+'; /);

  t.match(await get('/files/job0/a/0/outputs/a.txt'), { status: 200, body: 'one' });
  fs.symlinkSync(project.path('private.txt'), project.path(`${A}/reports/link.txt`));
  fs.symlinkSync(project.root, project.path(`${A}/reports/folder`));
  execFileSync('mkfifo', [project.path(`${A}/reports/pipe`)]);
  project.remove('build/d/job0/b/0');
  fs.symlinkSync(project.path('elsewhere'), project.path('build/d/job0/b/0'));
  const refused = [
    ['job0/a/0', '../../../../../private.txt'],
    ['job0/a/0', project.path('private.txt')],
    ['job0/a/0', 'reports/link.txt'],
    ['job0/a/0', 'reports/folder/private.txt'],
    ['job0/a/0', 'reports/pipe'],
    ['job0/a/0', 'outputs'],
    ['job0/a/0', 'a.log\0'],
    ['job0/b/0', 'outputs/b.txt'],
  ];
  for (const [node, path] of refused) {
    t.equal((await get(`/files/${node}/${encodeURIComponent(path)}`)).status, 404, JSON.stringify(path));
    t.equal(await api('excerpt', { node, path }), null);
  }
  t.equal((await get('/files/job0/a/0/../../../../../private.txt')).status, 404);
  t.equal((await get('/files/%zz')).status, 400);
  t.notMatch(JSON.stringify(await api('details', { node: 'job0/a/0' })), /link.txt|private/);
  t.same((await api('details', { node: 'job0/b/0' })).files, []);

  project.write({ [`${A}/reports/page.html`]: '<p>page', [`${A}/reports/picture.svg`]: '<svg/>' });
  for (const [name, type] of Object.entries({ 'page.html': /^text\/plain/, 'picture.svg': /^image\/svg/ })) {
    t.match((await get(`/files/job0/a/0/reports/${name}`)).headers, {
      'content-type': type,
      'content-security-policy': /^sandbox; default-src 'none'/,
      'x-content-type-options': 'nosniff',
    });
  }

  const text = Array.from({ length: 9000 }, (_, line) => `línea ${line} ${'é'.repeat(line % 30)}\n`).join('');
  project.write({ [`${A}/a.log`]: text });
  const read = (from) => api('excerpt', { node: 'job0/a/0', path: 'a.log', from });
  let whole = Buffer.alloc(0);
  for (let excerpt = { end: 0, size: 1 }; excerpt.end < excerpt.size;) {
    excerpt = await read(excerpt.end);
    whole = Buffer.concat([whole.subarray(0, excerpt.start), Buffer.from(excerpt.text)]);
  }
  t.ok(whole.toString() === text, 'paging through a log loses nothing');
  const marked = Buffer.from('\ufeffdéjà\r\n', 'utf16le');
  for (const bytes of [
    Buffer.from('\ufeffdéjà\r\n'),
    Buffer.from('déjà\n', 'latin1'),
    marked,
    Buffer.from(marked).swap16(),
  ]) {
    project.write({ [`${A}/a.log`]: bytes });
    t.equal((await read(0)).text, 'déjà\n');
  }
  project.write({ [`${A}/a.log`]: Buffer.alloc(99) });
  t.match(await read(0), { isBinary: true, size: 99 });

  t.match(project.sc('dashboard', '--port', port), { status: 2, stderr: /port \d+: it is in use/ });
  t.match(project.sc('dashboard', '--port', 'http'), { status: 2, stderr: /--port takes a number/ });
  t.match(project.sc('watch', '--port', '0'), { status: 2, stderr: /--port goes with --dashboard/ });
});

t.test("a report holds none of the environment's values, past or present", async (t) => {
  const more = 'option: {env: {ACCESS: $ACCESS, PIN: $PIN}}\n    tool: {shell: {licenseserver: {SERVER: $SERVER}}}';
  const project = new Project(t, chain('echo "using $ACCESS at $SERVER"; cp inputs/a.txt outputs/', more));
  const env = (round) => ({ env: { ACCESS: `sesame"${round}`, PIN: `q${round}~z`, SERVER: '27000@licences' } });
  t.match(project.sc('report', env(1)), { status: 2, stderr: /nothing has been built yet/ });
  for (const round of [1, 2]) t.equal(project.sc('build', env(round)).status, 0);
  const { stdout } = project.sc('report', '-o', 'out/r.html', '--json', env(3));
  t.same(JSON.parse(stdout), { file: project.path('out/r.html'), nodes: 2, notCurrent: 2 });
  const html = project.read('out/r.html');
  t.same(html.match(/.{20}(?:sesame|q\d~z|27000@).{20}/g), null);
  t.ok(html.includes('using (hidden) at (hidden)'));
  t.ok(html.includes('the environment variable ACCESS changed'));
  for (const library of ['preact', 'uplot', '@dagrejs/dagre'])
    t.ok(html.includes(`\n${library}\n`), `${library}'s notice`);
  t.match(project.sc('report', '-o', 'out', env(3)), { status: 2, stderr: /can't write the report "out"/ });
});
