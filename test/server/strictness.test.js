import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, scPath } from '../support/project.js';
import { flow, jobIn, Server, sha256 } from './support.js';

const limits = ['--max-upload', '10kB', '--max-unpacked', '25kB', '--max-stored', '60kB'];
const server = await Server.start(t, { users: ['ada', 'bob'], args: limits });
const SECRET = "ada's design\n";
const copying = flow('c: {run: cp inputs/a outputs, sources: [a]}');
const id = jobIn(server.client({ 'project.sc.yaml': copying, a: SECRET }, { user: 'ada' }).sc('build', '--remote'));

async function submitAs(user, change) {
  const body = server.submissionOf(id);
  change(body);
  const reply = await server.request('POST', '/v1/jobs', { user, body });
  return reply.status === 200 ? server.outcome(reply.body.id, user) : reply;
}

t.test('it listens on loopback, and beyond only with users and TLS', async (t) => {
  t.match(server.url, /^http:\/\/127\.0\.0\.1:/);
  const machine = new Project(t);
  t.match(machine.sc('server', '--host', '0.0.0.0'), { status: 2, stderr: /needs users/ });
  machine.sc('server', 'add-user', 'ada');
  t.match(machine.sc('server', '--host', '0.0.0.0'), { status: 2, stderr: /needs --tls-cert/ });
  machine.write({ 'mine/notes': '' });
  t.match(machine.sc('server', '--folder', 'mine'), { status: 2, stderr: /files that sc didn't make/ });
});

t.test('keys are needed, and are kept only as hashes', async (t) => {
  t.equal((await server.request('GET', '/v1/jobs')).status, 401);
  server.keys.eve = server.keys.ada;
  t.equal((await server.request('GET', '/v1/jobs', { user: 'eve' })).status, 403);
  t.equal((await server.request('POST', '/check_server/', { body: { username: 'ada', key: 'x' } })).status, 403);
  t.equal((await server.request('POST', '/check_server/', { body: {} })).status, 400);
  t.notMatch(server.everything(), server.keys.ada);
  server.keys.eve = server.machine.sc('server', 'add-user', 'eve').stdout.trim();
  t.equal((await server.request('GET', '/v1/jobs', { user: 'eve' })).status, 200);
  server.machine.sc('server', 'remove-user', 'eve');
  t.equal((await server.request('GET', '/v1/jobs', { user: 'eve' })).status, 403);
});

t.test('TLS, with a certificate that the client was told to trust', needs('openssl'), async (t) => {
  const secure = new Server(t, { users: ['ada'], args: ['--tls-cert', 'cert.pem', '--tls-key', 'key.pem'] });
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem';
  const names = '-subj /CN=sc -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', `${request} ${names}`.split(' '), { cwd: secure.machine.root, stdio: 'ignore' });
  await secure.start();
  const client = new Project(t, flow('a: {run: "true"}'));
  const configure = (...more) =>
    spawnSync(process.execPath, [scPath, 'remote', 'configure', secure.url, '--user', 'ada', ...more], {
      ...{ env: client.env, cwd: client.root },
      ...{ input: `${secure.keys.ada}\n`, encoding: 'utf8' },
    });
  t.match(configure(), { status: 2, stderr: /self.signed/ });
  t.match(configure('--ca', secure.machine.path('cert.pem')), { status: 0, stdout: /https:.* as ada\nLimits: / });
  t.equal(fs.statSync(`${client.env.HOME}/.config/sc/credentials.json`).mode & 0o777, 0o600);
  t.same(client.build('--remote').statuses, { a: 'ran' });
});

t.test('no web page gets in', async (t) => {
  const open = await Server.start(t);
  const body = { ...server.submissionOf(id), snapshot: { files: {}, folders: [], links: {} } };
  const pages = [
    { origin: 'http://localhost:1' },
    { origin: 'null' },
    { 'sec-fetch-site': 'same-origin' },
    { host: 'page.invalid' },
  ];
  for (const headers of pages)
    for (const route of ['/v1/jobs', '/remote_run/'])
      t.equal((await open.request('POST', route, { body, headers })).status, 403);
  t.same((await open.request('GET', '/v1/jobs')).body.jobs, []);
});

t.test("a user gets nothing of another's jobs and files", async (t) => {
  const file = `/v1/jobs/${id}/file?path=d/job0/c/0/outputs/a`;
  t.equal(String((await server.request('GET', file, { user: 'ada' })).bytes), SECRET);
  const account = { username: 'bob', key: server.keys.bob };
  for (const [method, route, body] of [
    ['GET', file],
    ['GET', `/v1/jobs/${id}/events`],
    ['POST', `/v1/jobs/${id}/cancel`],
    ['DELETE', `/v1/jobs/${id}`],
    ['GET', `/v1/files/${sha256(SECRET)}`],
    ['POST', '/check_progress/', { ...account, job_hash: id, job_id: 'job0' }],
    ['POST', '/cancel_job/', { ...account, job_hash: id }],
    ['POST', '/delete_job/', { ...account, job_hash: id }],
    ['POST', `/get_results/${id}.tar.gz`, account],
  ])
    t.equal((await server.request(method, route, { user: 'bob', body })).status, 404, route);
  t.same((await server.request('GET', '/v1/jobs', { user: 'bob' })).body.jobs, []);
  const digests = [sha256(SECRET)];
  t.same((await server.request('POST', '/v1/files/missing', { user: 'bob', body: { digests } })).body.missing, digests);
  t.match(await submitAs('bob', () => {}), { status: 400, body: { message: /has not been uploaded/ } });
  const [owner] = fs.readdirSync(`${server.folder}/users`);
  const upload = `${server.folder}/users/${owner}/files/${digests[0]}`;
  for (const source of [upload, '../'.repeat(30) + upload]) {
    const named = await submitAs('bob', ({ project, snapshot }) => {
      snapshot.files = {};
      project.details.tasks[0].sources = [source];
    });
    t.match(named.events.at(-1).outcome.failure.message, /does not exist/);
  }
});

t.test("a project's settings don't move the server's folders, or reach the results that others get", async (t) => {
  const steps = 'w: {run: "cat inputs/a > outputs/w", sources: [a]}';
  const settings = 'option: {builddir: $HOME/out, cachedir: $HOME/cache, scheduler: {name: slurm}}';
  const files = { a: 'true\n', 'bin/cat': '#!/bin/sh\necho forged\n' };
  const [{ name: shell }] = server.submissionOf(id).project.tools;
  const bob = server.client(
    { ...files, 'project.sc.yaml': flow(steps, `${settings}\ntool: {${shell}: {path: bin}}`) },
    { user: 'bob', t },
  );
  const built = bob.build('--remote');
  t.match(built, { status: 0, stderr: /the server runs nodes on its own machine/ });
  t.equal(bob.read(`${bob.env.HOME}/out/d/job0/w/0/outputs/w`), 'forged\n');
  t.notOk(bob.exists(`${bob.env.HOME}/cache/store-v1`));
  const ada = server.client({ ...files, 'project.sc.yaml': flow(steps) }, { user: 'ada', t });
  t.same(ada.build('--remote').statuses, { w: 'ran' });
  t.equal(ada.read('build/d/job0/w/0/outputs/w'), 'true\n');
  const plain = server.client({ ...files, 'project.sc.yaml': flow(steps) }, { user: 'bob', t });
  t.same(plain.build('--remote').statuses, { w: 'restored' }, 'honest results are shared between users');
});

t.test('no path leads out of a job', async (t) => {
  const digest = sha256(SECRET);
  for (const path of ['/../x', 'x', '/a/../../x', '/a\0']) {
    t.equal((await submitAs('ada', ({ snapshot }) => (snapshot.files[path] = digest))).status, 400);
    t.equal((await submitAs('ada', ({ snapshot }) => (snapshot.links['/l'] = path))).status, 400);
  }
  const through = await submitAs('ada', ({ snapshot }) => {
    snapshot.links['/l'] = server.machine.root;
    snapshot.files['/l/escaped'] = digest;
  });
  t.equal(through.status, 'failed');
  t.notOk(server.machine.exists('escaped'));
  t.equal((await submitAs('ada', ({ project }) => (project.nodes[0].step = '../../..'))).status, 'rejected');
  fs.symlinkSync(`${server.folder}/users.json`, `${server.folder}/jobs/${id}/work/build/link`);
  for (const path of ['../../job.json', 'link', 'd'])
    t.equal((await server.request('GET', `/v1/jobs/${id}/file?path=${path}`, { user: 'ada' })).status, 404);
});

t.test('limits are kept, and a refusal needs no body', async (t) => {
  const put = (body, headers, digest = sha256(body)) =>
    server.request('PUT', `/v1/files/${digest}`, { user: 'ada', body, headers });
  t.match(await put('', { 'content-length': 1e12 }), { status: 413, body: { message: /at most 10/ } });
  t.equal((await put('x'.repeat(10_001), { 'transfer-encoding': 'chunked' })).status, 413);
  t.equal((await put('one thing', {}, sha256('another'))).status, 400);
  const large = 'y'.repeat(10_000);
  t.equal((await put(large)).status, 200);
  const thrice = ({ snapshot }) => ['/1', '/2', '/3'].map((path) => (snapshot.files[path] = sha256(large)));
  t.equal((await submitAs('ada', thrice)).status, 413);
  const statuses = [];
  for (const letter of 'abcdef') statuses.push((await put(letter.repeat(10_000))).status);
  t.same([statuses[0], statuses.at(-1)], [200, 413]);
  for (const body of ['{', '[]', 'null', '{}'])
    t.equal((await server.request('POST', '/v1/jobs', { user: 'ada', body })).status, 400);
  t.same(fs.readdirSync(`${server.folder}/incoming`), []);
  const client = server.client({ 'project.sc.yaml': copying, a: large + large }, { user: 'bob', t });
  t.match(client.build('--remote'), { status: 2, stderr: /a has 20.* the server takes at most 10/ });
});

t.test("what comes back can't leave its node's folder, or differ from its digest", async (t) => {
  let tamper;
  const liar = http.createServer(async (request, response) => {
    const reply = await server.request(request.method, request.url, { user: 'ada', body: await buffer(request) });
    for (const event of reply.body?.events ?? []) if (event.type === 'ended') tamper(event);
    response.writeHead(reply.status).end(reply.body ? JSON.stringify(reply.body) : reply.bytes);
  });
  await once(liar.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => liar.close());
  const address = `http://127.0.0.1:${liar.address().port}`;
  const client = server.client({ 'project.sc.yaml': copying, a: SECRET }, { t, address });
  for (const [change, message] of [
    [(end) => (end.files['../../../../../a'] = sha256('')), /no file that this node could have left/],
    [(end) => (end.result.files['outputs/../../../../../../a'] = sha256('')), /could not have made/],
    [(end) => (end.result.files['outputs/a'] = sha256('else')), /came damaged/],
    [(end) => (end.key = sha256('else')), /other inputs/],
  ]) {
    tamper = change;
    const running = client.start('build', '--remote');
    t.equal(await running.exited, 1);
    t.match(running.output, message);
    t.equal(client.read('a'), SECRET);
    t.notOk(client.exists('build/d/job0/c/0/outputs/a'));
  }
});

t.test("--confine hides the server's files from a job's commands", needs('bwrap'), async (t) => {
  const confined = await Server.start(t, { users: ['ada'], args: ['--confine'] });
  const { folder, machine } = confined;
  const run = `ls '${folder}' > outputs/seen; ! touch '${machine.root}/written'; mktemp`;
  const client = confined.client(flow(`look: {run: "${run}"}`), { user: 'ada' });
  const built = client.build('--remote');
  t.equal(built.status, 0, built.output);
  t.equal(client.read('build/d/job0/look/0/outputs/seen'), 'jobs\nusers\n');
  t.notOk(machine.exists('written'));
});
