import fs from 'node:fs';
import t from 'tap';
import { isAlive, until } from '../support/project.js';
import { flow, gate, jobIn, Server } from './support.js';

const server = await Server.start(t, { args: ['--max-jobs', '1', '--max-queued', '1'] });
const statusOf = async (id) => (await server.request('GET', '/v1/jobs')).body.jobs.find((job) => job.id === id)?.status;

t.test('the log grows while a node runs, and Ctrl-C cancels the job', async (t) => {
  const step = gate(server, 'interrupted');
  const client = server.client(flow(`wait: {run: ${step.run}}`), { t });
  const running = client.start('build', '--remote');
  const log = 'build/d/job0/wait/0/wait.log';
  await until(() => client.exists(log) && client.read(log) === 'waiting\n');
  await step.begun();
  running.child.kill('SIGINT');
  t.equal(await running.exited, 130);
  t.equal((await server.outcome(jobIn(running))).status, 'canceled');
  await until(() => !isAlive(step.pids()[0]));
});

t.test('a job outlives its client, and is listed, taken up again and deleted', async (t) => {
  const step = gate(server, 'left');
  const client = server.client(flow(`wait: {run: ${step.run}}`), { t });
  const running = client.start('build', '--remote');
  await step.begun();
  await until(() => jobIn(running));
  running.child.kill('SIGKILL');
  await running.exited;
  const id = jobIn(running);
  t.match(client.sc('remote', 'list').stdout, new RegExp(`${id} +running .* d +${client.root}`));
  t.match(client.sc('remote', 'delete', id), { status: 2, stderr: /cancel it first/ });
  step.open();
  const back = client.sc('remote', 'reconnect', '--json');
  t.match(JSON.parse(back.stdout), { ok: true, nodes: [{ status: 'ran' }] }, back.output);
  t.equal(client.read('build/d/job0/wait/0/outputs/left'), 'through\n');
  t.equal(step.pids().length, 1);
  t.equal(client.sc('remote', 'delete', id.slice(0, 8)).stdout, `Job ${id} is deleted.\n`);
  t.notOk(fs.existsSync(`${server.folder}/jobs/${id}`));
});

t.test('taking up a job of older sources gives no old result', async (t) => {
  const client = server.client(
    { 'project.sc.yaml': flow('c: {run: cp inputs/a outputs, sources: [a]}'), a: 'old' },
    { t },
  );
  await server.outcome(jobIn(client.sc('build', '--remote', '--detach')));
  client.write({ a: 'new' });
  t.equal(client.sc('remote', 'reconnect').status, 0);
  t.equal(client.read('build/d/job0/c/0/outputs/a'), 'new');
});

t.test('running and waiting jobs survive a crash and a stop, and a full server refuses more', async (t) => {
  const [first, step] = [gate(server, 'first'), gate(server, 'restart')];
  first.open();
  const client = server.client(flow(`first: {run: ${first.run}}, wait: {run: ${step.run}, input: first}`), { t });
  const running = client.start('build', '--remote');
  await step.begun();
  const waiting = server.client(flow('w: {run: echo waited}'), { t }).sc('build', '--remote', '--detach');
  t.match(waiting.stdout, /waits on/);
  t.match(server.client(flow('x: {run: "true"}'), { t }).sc('build', '--remote'), { status: 2, stderr: /it is full/ });
  t.match(server.machine.sc('server', '--port', '0'), { status: 2, stderr: /another server .* uses/ });
  for (const [times, signal] of ['SIGKILL', 'SIGTERM'].entries()) {
    await server.stop(signal);
    await until(() => !isAlive(step.pids()[times]));
    await server.start();
    await step.begun(times + 2);
  }
  t.equal(await statusOf(jobIn(waiting)), 'queued');
  step.open();
  t.equal(await running.exited, 0, running.output);
  t.equal(client.read('build/d/job0/wait/0/outputs/restart'), 'through\n');
  t.equal(first.pids().length, 1, 'a finished node is kept');
  t.equal((await server.outcome(jobIn(waiting))).status, 'completed');
});

t.test('a client whose job is cancelled says so', async (t) => {
  const step = gate(server, 'cancelled');
  const client = server.client(flow(`wait: {run: ${step.run}}`), { t });
  const running = client.start('build', '--remote');
  await step.begun();
  await until(() => jobIn(running));
  t.match(client.sc('remote', 'cancel', jobIn(running)).stdout, 'is cancelled');
  t.equal(await running.exited, 130);
  t.match(running.output, 'was cancelled');
});

t.test('old jobs and uploads expire', async (t) => {
  await server.stop();
  server.args = ['--keep', '1ms'];
  await server.start();
  t.same(fs.readdirSync(`${server.folder}/jobs`), []);
  t.same(fs.readdirSync(`${server.folder}/users/-/files`), []);
});
