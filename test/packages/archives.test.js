import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import net from 'node:net';
import path from 'node:path';
import { pipeline } from 'node:stream';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, scPath, until } from '../support/project.js';
import { projectUsing, sending, serve, sha256, shelved, tar, tarball, zip } from './support.js';

const ONE = tarball([['ip-1.0/rtl/a.v', 'one\n']]);
const TWO = tarball([['ip-1.0/rtl/a.v', 'two\n']]);

t.test('an archive is downloaded once, pinned, and held to its digest', async (t) => {
  const server = await serve(t, sending(ONE));
  const url = `${server.url}/ip.tar.gz`;
  const project = projectUsing(t, { path: url });
  t.match(await project.run('build', '--offline'), { status: 2, output: 'it is not in the cache, and --offline' });
  t.match(await project.run('build', '--dry-run'), { status: 0, output: `fetching  ip: ${url}` });
  t.notOk(project.exists('sc.lock'));
  t.match(await project.run('build'), { status: 0 });
  t.same(JSON.parse(project.read('sc.lock')), { version: 1, sources: [{ name: 'ip', url, sha256: sha256(ONE) }] });
  project.remove('build');
  t.match(await project.run('build', '--offline', '--frozen'), { status: 0 });
  t.same([server.requests.length, project.joined()], [1, 'one\n']);

  server.answer = sending(TWO);
  fs.rmSync(project.cache, { recursive: true });
  const { status, output } = await project.run('build');
  t.equal(status, 2);
  t.match(output, `does not match sc.lock\n  expected sha256:${sha256(ONE)}\n  received sha256:${sha256(TWO)}`);
  t.same(shelved(project), []);
  await project.run('lock', '--update', 'ip');
  t.same([project.build().ran, project.joined()], [['join'], 'two\n']);
  const stated = await project.run('build', '--set', `package.source.ip.ref=sha256:${sha256(ONE)}`);
  t.match(stated, { status: 2, output: 'its digest does not match its ref' });
});

t.test('an archive on this machine is checked against its pin', async (t) => {
  const project = projectUsing(t, { path: 'vendor/ip.zip' });
  project.write({ 'vendor/ip.zip': zip([['rtl/é.v', 'one\n']]) });
  t.same([project.build('--offline').ok, project.joined()], [true, 'one\n']);
  t.match(project.pins(), [{ url: /^file:vendor\/ip.zip$/ }]);
  project.write({ 'vendor/ip.zip': zip([['rtl/é.v', 'two\n']]) });
  t.match(project.build(), { status: 2, stderr: 'its digest does not match sc.lock' });
});

t.test('passing failures are tried again, and others are not', async (t) => {
  const answers = [
    (_request, response) => response.writeHead(503).end(),
    (_request, response) =>
      response.writeHead(200, { 'content-length': ONE.length }).write(ONE.subarray(0, 20), () => response.destroy()),
    (_request, response) => response.writeHead(302, { location: '/moved' }).end(),
    sending(ONE),
    (_request, response) => response.writeHead(404).end(),
  ];
  const server = await serve(t, (request, response) => answers.shift()(request, response));
  const project = projectUsing(t, { path: `${server.url}/ip.tgz` });
  const { status, output } = await project.run('build');
  t.same([status, output.match(/^retrying/gm).length, project.joined()], [0, 2, 'one\n']);
  t.match(await project.run('lock', '--update'), {
    status: 2,
    output: /:2:\d+: .*the server answered 404 Not Found\n/,
  });
  t.equal(server.requests.length, 5);
  t.match(project.pins(), [{ sha256: sha256(ONE) }]);
});

t.test('credentials reach their server and nothing else', async (t) => {
  const storage = await serve(t, sending(ONE));
  const server = await serve(t, (_request, response) =>
    response.writeHead(302, { location: `${storage.url}/x` }).end(),
  );
  const project = projectUsing(t, { path: `http://me:$WORD@${server.host}/ip.tgz?v=1&private_token=$IP_TOKEN` });
  t.match(await project.run('build'), { status: 2, output: 'the environment variable WORD is not set' });
  const { status, output } = await project.run('build', { env: { WORD: 'open/sesame', IP_TOKEN: 'sesame2' } });
  t.equal(status, 0);
  t.match(server.requests[0], {
    url: '/ip.tgz?v=1&private_token=sesame2',
    headers: { authorization: `Basic ${btoa('me:open/sesame')}` },
  });
  t.notOk(storage.requests[0].headers.authorization);
  t.equal(project.pins()[0].url, `${server.url}/ip.tgz?v=1`);
  const files = fs.readdirSync(project.scratch, { recursive: true }).map((name) => path.join(project.scratch, name));
  const texts = files.filter((file) => fs.statSync(file).isFile()).map((file) => fs.readFileSync(file, 'utf8'));
  t.notMatch(output + texts.join(), 'sesame');
});

t.test('the proxy is used, unless no_proxy names the host', async (t) => {
  const server = await serve(t, sending(ONE));
  const proxy = await serve(t, ({ url }, response) => http.get(url, (answer) => answer.pipe(response)));
  const project = projectUsing(t, { path: `${server.url}/ip.tgz` });
  t.match(await project.run('lock', { env: { http_proxy: proxy.host } }), { status: 0 });
  t.same(
    proxy.requests.map(({ url }) => url),
    [`${server.url}/ip.tgz`],
  );
  await project.run('lock', '--update', { env: { HTTP_PROXY: proxy.url, NO_PROXY: '127.0.0.1' } });
  t.same([proxy.requests.length, server.requests.length], [1, 2]);
});

t.test('an interrupted download leaves nothing that counts', async (t) => {
  const server = await serve(t, (_request, response) => response.write(ONE.subarray(0, 20)));
  const project = projectUsing(t, { path: `${server.url}/ip.tgz` });
  for (const [signal, status] of [
    ['SIGINT', 130],
    ['SIGKILL', null],
  ]) {
    const before = server.requests.length;
    const running = project.start('build');
    await until(() => server.requests.length > before);
    running.child.kill(signal);
    t.same([await running.exited, shelved(project), project.exists('sc.lock')], [status, [], false]);
  }
  server.answer = sending(ONE);
  t.same([(await project.run('build')).status, project.joined()], [0, 'one\n']);
  t.notMatch(fs.readdirSync(project.cache, { recursive: true }).join(), '/tmp-');
});

t.test('parallel builds share one download', async (t) => {
  const server = await serve(t, async (_request, response) => {
    await until(() => builds.filter(({ output }) => output.includes('which is fetching ip')).length === 2);
    response.end(ONE);
  });
  const [project, other] = [1, 2].map(() => projectUsing(t, { path: `${server.url}/ip.tgz` }));
  other.env.SC_CACHE_DIR = project.cache;
  const builds = [project, project, other].map((each) => each.start('build'));
  t.same(await Promise.all(builds.map(({ exited }) => exited)), [0, 0, 0]);
  t.same([server.requests.length, project.joined(), other.joined()], [1, 'one\n', 'one\n']);
  t.equal(other.read('sc.lock'), project.read('sc.lock'));
});

t.test('HTTPS is tunnelled through the proxy, and its certificate is checked', needs('openssl'), async (t) => {
  const keys = new Project(t);
  const request =
    'req -x509 -newkey ed25519 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1 -keyout key -out cert';
  execFileSync('openssl', request.split(' '), { cwd: keys.root, stdio: 'ignore' });
  const server = https.createServer({ key: keys.read('key'), cert: keys.read('cert') }, sending(ONE));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  const { port } = server.address();
  const proxy = await serve(t);
  const tunnels = [];
  proxy.server.on('connect', ({ url }, client) => {
    tunnels.push(url);
    client.write('HTTP/1.1 200 OK\r\n\r\n');
    pipeline(client, net.connect(port, '127.0.0.1'), client, () => undefined);
  });
  const project = projectUsing(t, { path: `https://127.0.0.1:${port}/ip.tgz` });
  project.env.HTTPS_PROXY = proxy.url;
  t.match(await project.run('lock'), { status: 2, output: /self.signed certificate/ });
  t.match(await project.run('lock', { env: { NODE_EXTRA_CA_CERTS: keys.path('cert') } }), { status: 0 });
  t.same(tunnels, [`127.0.0.1:${port}`, `127.0.0.1:${port}`]);
});

t.test('a terminal gets a progress bar', needs('script'), async (t) => {
  let screen = '';
  const server = await serve(t, async (_request, response) => {
    response.writeHead(200, { 'content-length': ONE.length }).write(ONE.subarray(0, Math.ceil(ONE.length / 2)));
    await until(() => screen.includes('%'));
    response.end(ONE.subarray(Math.ceil(ONE.length / 2)));
  });
  const project = projectUsing(t, { path: `${server.url}/ip.tgz` });
  const env = { ...project.env, NODE: process.execPath, SC: scPath };
  const child = spawn('script', ['-qec', '"$NODE" "$SC" lock', '/dev/null'], { cwd: project.root, env });
  child.stdout.on('data', (data) => (screen += data));
  t.same(await once(child, 'close'), [0, null]);
  t.match(screen, /\rip \[#{12}-{12}\] 50% \d+ B/);
});

t.test("a package's tool, headers and folders keep their keys when the cache moves", async (t) => {
  const project = new Project(t, {
    'ip.tar': tar([
      ['bin/make-it', '#!/bin/sh\nls "$1" > outputs/names\n', 0o755],
      ['inc/width.vh', '`define WIDTH 4'],
      ['rtl/d.v', '`include "width.vh"\nmodule d(input [`WIDTH:0] a, output y); assign y = ^a; endmodule'],
    ]),
    'project.sc.yaml': `
      design: d
      package: {source: {ip: {path: ip.tar}}}
      input: pkg://ip/rtl/d.v
      option: {idir: pkg://ip/inc}
      tool: {own: {exe: make-it, path: pkg://ip/bin, task: {go: {option: ['\${{ option.idir }}']}}}}
      flowgraph: {main: {read: {tool: yosys, task: elaborate}, own: {tool: own, outputs: names}}}
      `,
  });
  t.same(project.build().statuses, { read: 'ran', own: 'ran' });
  t.equal(project.read('build/d/job0/own/0/outputs/names'), 'width.vh\n');
  fs.rmSync(project.cache, { recursive: true });
  t.same(project.build('--set', 'option.cachedir=.cache').statuses, { read: 'fresh', own: 'fresh' });
});

t.test('a query that names the archive is no secret, so changing it fetches anew', async (t) => {
  const server = await serve(t, ({ url }, response) => response.end(url.includes('ip-2') ? TWO : ONE));
  const project = projectUsing(t, { path: `${server.url}/download?key=ip-1.tar.gz` });
  t.match(await project.run('build'), { status: 0 });
  project.edit('project.sc.yaml', 'ip-1', 'ip-2');
  t.match(await project.run('build'), { status: 0 });
  t.equal(project.joined(), 'two\n');
});
