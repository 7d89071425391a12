/** Many clients at once, each with a user, a project and an upload of its own. */
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { flow, Server, sha256 } from './support.js';

/** Undefined where there is no /proc. */
function peakMegabytes({ running }) {
  const file = `/proc/${running.child.pid}/status`;
  return fs.existsSync(file) ? Number(/VmHWM:\s*(\d+)/.exec(fs.readFileSync(file, 'utf8'))[1]) / 1024 : undefined;
}

/** `t` needs only `teardown`. Each client's job copies its upload, which comes back and is compared. */
export async function underLoad(t, { clients, bytes }) {
  const server = await Server.start(t, { users: ['ada', 'bob'] });
  const idle = peakMegabytes(server);
  const projects = Array.from({ length: clients }, (_each, at) => {
    const data = Buffer.alloc(bytes, randomUUID());
    const files = { 'project.sc.yaml': flow('copy: {run: cp inputs/data outputs, sources: [data]}'), data };
    return { project: server.client(files, { user: at % 2 ? 'ada' : 'bob' }), digest: sha256(data) };
  });
  const start = performance.now();
  const builds = projects.map(({ project }) => project.start('build', '--remote'));
  const statuses = await Promise.all(builds.map(({ exited }) => exited));
  const seconds = (performance.now() - start) / 1000;
  const isRight = ({ project, digest }) =>
    sha256(fs.readFileSync(project.path('build/d/job0/copy/0/outputs/data'))) === digest;
  const lost = projects.flatMap((each, at) => (statuses[at] === 0 && isRight(each) ? [] : [builds[at].output]));
  let [running, mostRunning] = [0, 0];
  for (const [, status] of server.running.output.matchAll(/: (running|completed)$/gm))
    mostRunning = Math.max(mostRunning, (running += status === 'running' ? 1 : -1));
  return { lost, seconds, mostRunning, idle, peak: peakMegabytes(server) };
}
