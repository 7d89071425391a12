import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import t from 'tap';
import { decodeActionResult, encodeActionResult } from '../../src/cache/remote/action-result.ts';
import { needs } from '../support/needs.js';
import { repository } from '../support/project.js';
import { build, clone, freePort, RAN, RESTORED, scratch, serve, startNginx } from './support.js';

const sha256 = (data) => createHash('sha256').update(data).digest('hex');
const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile());
const MADE = 'build/d/job0/make/0';

t.test('through nginx, a second clone runs no tool', needs('nginx'), async (t) => {
  const [, location] = /```nginx\n(.*?)```/s.exec(fs.readFileSync(`${repository}/docs/shared-cache.md`, 'utf8'));
  const { url, root } = await startNginx(t, location, 'ci:{PLAIN}pä ss\n');
  const first = clone(t, url, { SC_REMOTE_CACHE_USER: 'ci', SC_REMOTE_CACHE_PASSWORD: 'pä ss' });
  t.match(await build(first), { statuses: RAN, warnings: { length: 0 } });
  for (const file of filesIn(`${root}/cas`)) t.equal(sha256(fs.readFileSync(file)), path.basename(file));

  const second = clone(t, url, { SC_REMOTE_CACHE_CREDENTIALS: 'secret' });
  second.write({ secret: Buffer.from('\uFEFFci:pä ss\r\n', 'utf16le') });
  t.match(second.build('--dry-run').node.count.reasons, ['it has not been built here', 'the cache has its result']);
  t.notOk(fs.existsSync(second.cache), 'a dry run downloads nothing');
  t.match(await build(second), { statuses: RESTORED, warnings: { length: 0 } });
  t.equal(second.read(`${MADE}/outputs/größe 1`), first.read(`${MADE}/outputs/größe 1`));
  t.ok(second.exists(`${MADE}/outputs/empty`) && fs.statSync(second.path(`${MADE}/outputs/run`)).mode & 0o100);
  const [a, b] = [first, second].map((each) => ({
    ...JSON.parse(each.read(`${MADE}/record.json`)),
    stamp: 0,
    seal: 0,
  }));
  t.strictSame(b, a, 'the records are the same');

  const stranger = clone(t, url.replace('//', '//ci:wrong-secret@'));
  const refused = await build(stranger);
  t.match(refused, { status: 0, statuses: RAN, warnings: { length: 1, 0: /401 Unauthorized/ } });
  const written = filesIn(stranger.scratch).map((file) => fs.readFileSync(file, 'latin1'));
  t.notMatch(refused.output + written.join(), 'wrong-secret');
});

t.test('a folder serves too, and a read-only build gives it nothing', async (t) => {
  const folder = scratch(t);
  t.same(clone(t, '').build('--remote-cache', folder, '--remote-cache-read-only').statuses, RAN);
  t.same(clone(t, folder, { SC_REMOTE_CACHE_READ_ONLY: '1' }).build().statuses, RAN);
  t.same(filesIn(folder), []);
  t.same(clone(t, '').build('--remote-cache', folder).statuses, RAN);
  t.same(clone(t, folder, { SC_REMOTE_CACHE_READ_ONLY: '1' }).build().statuses, RESTORED);
});

t.test('damage costs one warning and a run, which mends the cache', async (t) => {
  const folder = scratch(t);
  await build(clone(t, folder));
  for (const [part, spoil] of [
    ['cas', (bytes) => bytes.fill('x', 0, 1)],
    ['cas', (bytes) => Buffer.concat([bytes, bytes])],
    ['ac', (bytes) => bytes.subarray(0, -9)],
  ]) {
    for (const file of filesIn(`${folder}/${part}`)) fs.writeFileSync(file, spoil(fs.readFileSync(file)));
    const project = clone(t, folder);
    t.match(await build(project), { status: 0, statuses: RAN, warnings: { length: 1, 0: /damaged/ } });
    t.match(project.read('build/d/job0/count/0/outputs/lines'), /^400001 /);
    t.same((await build(clone(t, folder))).statuses, RESTORED);
  }
  fs.rmSync(`${folder}/cas`, { recursive: true });
  t.match(await build(clone(t, folder)), { statuses: RAN, warnings: { length: 0 } }, 'an evicted file is a miss');
});

t.test("an entry can't write beside its node's results", async (t) => {
  const folder = scratch(t);
  await build(clone(t, folder));
  const originals = filesIn(`${folder}/ac`).map((file) => [file, decodeActionResult(fs.readFileSync(file))]);
  const withFile = (name) => (result) => (result.files[name] = Object.values(result.files).at(-1));
  for (const forge of [
    withFile('../../../../../escaped'),
    withFile('inputs/a.txt'),
    withFile('record.json'),
    (result) => [withFile('outputs/x')(result), withFile('outputs/x/y')(result)],
    (result) => (result.emptyFolders = ['outputs/../../../../../../escaped']),
    (result) => (result.metrics = { luts: 'many' }),
    (result) => (result.files = null),
  ]) {
    for (const [file, { files, text }] of originals) {
      const entry = JSON.parse(text.slice(65));
      forge(entry.result);
      const body = JSON.stringify(entry);
      fs.writeFileSync(file, encodeActionResult({ files, text: `${sha256(body)}\n${body}` }));
    }
    const project = clone(t, folder);
    t.match(await build(project), { status: 0, statuses: RAN, warnings: { length: 1, 0: /damaged/ } });
    t.notOk(project.exists('escaped'));
  }
});

t.test('a cache that is down, silent, dripping or refusing costs one warning', async (t) => {
  const tokens = new Set();
  const drip = (_request, response) => {
    const timer = setInterval(() => response.write('x'), 50);
    response.on('close', () => clearInterval(timer));
  };
  const readOnly = (request, response) => {
    tokens.add(request.headers.authorization);
    response.writeHead(request.method === 'PUT' ? 403 : 404).end();
  };
  for (const [place, warning] of [
    [`http://127.0.0.1:${await freePort()}`, /left out of this build: .*ECONNREFUSED/],
    [await serve(t, () => {}), /too slow/],
    [await serve(t, drip), /too slow/],
    [await serve(t, (_request, response) => response.writeHead(302, { location: '/x' }).end()), /302 Found/],
    [await serve(t, readOnly), /gets no more results from this build/],
    [`${repository}/package.json`, /ENOTDIR/],
  ]) {
    const timeout = warning.source === 'too slow' ? '0.3s' : '60s';
    const project = clone(t, place, { SC_REMOTE_CACHE_TIMEOUT: timeout, SC_REMOTE_CACHE_TOKEN: 'abc' });
    t.match(await build(project), { status: 0, statuses: RAN, warnings: { length: 1, 0: warning } });
  }
  t.same([...tokens], ['Bearer abc']);
  t.match(clone(t, 'grpc://user:hush@cache').sc('build'), {
    status: 2,
    stderr: /^(?!.*hush).*take a folder, or a URL/s,
  });
});

t.test('any bytes decode or are refused', async (t) => {
  const outcomes = fc.sample(fc.uint8Array({ maxLength: 40 }), { seed: 7, numRuns: 3000 }).map(decodeActionResult);
  t.ok(outcomes.every((outcome) => outcome === undefined || typeof outcome.text === 'string'));
  const result = { files: [{ path: 'é', digest: 'a'.repeat(64), size: 2 ** 33, isExecutable: true }], text: 'ü' };
  t.strictSame(decodeActionResult(encodeActionResult(result)), result);
});
