import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { gunzipSync, gzipSync } from 'node:zlib';
import t from 'tap';
import { Header } from 'tar';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { Server } from './support.js';

// The server's Python has no packages, since the client's own pyslang is too old for sc.
const files = { 'bin/python3': '#!/bin/sh\nexit 1\n' };
const server = await Server.start(t, {
  files,
  users: ['ada'],
  args: ['--max-upload', '200kB', '--max-unpacked', '1MB'],
});
const account = { username: 'ada', key: server.keys.ada };
const post = (route, fields) => server.request('POST', route, { body: { ...account, ...fields } });

function archiveOf(...entries) {
  const blocks = entries.flatMap(({ size = 0, ...entry }) => {
    const header = Buffer.alloc(512);
    new Header({ type: 'File', mode: 0o644, size, ...entry }).encode(header);
    return [header, Buffer.alloc(Math.ceil(size / 512) * 512)];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

async function submit(archive, params = account) {
  const form = new FormData();
  const manifest = { design: { type: 'str', node: { global: { global: { value: 'top' } } } } };
  form.set('params', JSON.stringify({ chip_cfg: manifest, params }));
  form.set('import', new Blob([archive]));
  const encoded = new Response(form);
  const headers = Object.fromEntries(encoded.headers);
  return server.request('POST', '/remote_run/', { headers, body: Buffer.from(await encoded.arrayBuffer()) });
}

t.test(
  "SiliconCompiler's client runs jobs, and loads their results",
  needs('python:siliconcompiler', 'yosys', 'nextpnr-ice40', 'verilator'),
  async (t) => {
    const credentials = {
      address: '127.0.0.1',
      port: Number(new URL(server.url).port),
      username: 'ada',
      password: account.key,
    };
    const project = new Project(t, {
      'credentials.json': JSON.stringify(credentials),
      'top.v': 'module top(input a, input b, output y); assign y = a ^ b; endmodule\n',
      'top.pcf': 'set_io a 10\nset_io b 12\nset_io y 11\n',
      'broken.v': 'module top; wire; endmodule\n',
    });
    const script = fileURLToPath(new URL('siliconcompiler-client.py', import.meta.url));
    const options = { cwd: project.root, env: project.env, encoding: 'utf8', timeout: 200_000 };
    const { status, stdout, stderr } = spawnSync('python3', [script, project.path('credentials.json')], options);
    const output = stdout + stderr;
    t.equal(status, 0, status === 0 ? 'it ends well' : output);
    t.notMatch(output, /Could not fetch|Job is still running: |rejected/);
    const { fpga, lint } = JSON.parse(project.read('learned.json'));
    t.match(fpga, {
      status: { syn: 'success', apr: 'success' },
      luts: 1,
      reloaded: 1,
      server: 'ready',
      cancel: { success: false },
      delete: { success: true },
    });
    t.match(project.read(fpga.layout), '.device 5k');
    t.equal(lint, 'error');
    t.match(project.read('build/top/lint/lint/0/lint.log'), 'syntax error');
  },
);

t.test('requests are checked', async (t) => {
  const unknown = 'f'.repeat(32);
  t.match(await post('/check_server/'), { status: 200, body: { status: 'ready', versions: { sc_schema: '0.51.3' } } });
  t.match(await post('/check_progress/', { job_hash: unknown, job_id: 'job0' }), {
    status: 404,
    body: { status: 'unknown' },
  });
  t.match(await post('/cancel_job/', { job_hash: unknown }), { status: 404, body: { success: false } });
  for (const fields of [{}, { job_hash: '../x' }, { job_hash: 1 }, { job_hash: unknown, more: '' }])
    t.equal((await post('/delete_job/', fields)).status, 400);
  t.equal((await post('/remote_run/')).status, 400);
  t.equal((await submit(archiveOf(), { ...account, key: 'wrong' })).status, 403);
});

t.test('an archive that escapes, swells or is broken is refused', async (t) => {
  const inside = 'sc_collected_files/a';
  for (const [archive, status, message] of [
    [archiveOf({ path: '../../../../escaped' }), 400, /leads out/],
    [archiveOf({ path: server.machine.path('escaped') }), 400, /leads out/],
    [
      archiveOf({ path: inside, type: 'SymbolicLink', linkpath: server.machine.root }, { path: `${inside}/escaped` }),
      400,
      /a link/,
    ],
    [archiveOf({ path: inside, size: 2e6 }), 413, /unpacked archive may have at most 1/],
    [archiveOf({ path: inside, size: 6e5 }, { path: `${inside}2`, size: 6e5 }), 413, /unpacked/],
    [archiveOf({ path: inside, size: 6e5 }).subarray(0, 400), 400, /can't be unpacked/],
    [gzipSync(archiveOf({ path: inside, size: 2e6 })), 400, /can't be unpacked/],
    [Buffer.from('no archive'), 400, /can't be unpacked/],
    [Buffer.alloc(200_001), 413, /an archive may have at most 200/],
  ])
    t.match(await submit(archive), { status, body: { message } });
  t.notOk(server.machine.exists('escaped'));
});

t.test("a manifest that can't be run is rejected with the cause", async (t) => {
  const { job_hash } = (await submit(archiveOf({ path: 'sc_collected_files/a' }))).body;
  await server.outcome(job_hash, 'ada');
  t.match((await post('/check_progress/', { job_hash, job_id: 'job0' })).body, { status: 'rejected', message: /flow/ });
  t.match(String(gunzipSync((await post(`/get_results/${job_hash}.tar.gz`)).bytes)), `${job_hash}/done`);
  t.equal((await post(`/get_results/${job_hash}.tar.gz`, { node: '../../job.json' })).status, 404);
  t.notMatch(server.everything(), account.key);
});
