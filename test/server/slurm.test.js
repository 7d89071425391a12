import t from 'tap';
import { Slurm, SLURM_PROGRAMS } from '../cluster/slurm.js';
import { needs } from '../support/needs.js';
import { flow, Server } from './support.js';

t.test("a server runs its jobs' nodes on Slurm", needs(...SLURM_PROGRAMS), async (t) => {
  const slurm = await Slurm.start();
  t.teardown(() => slurm.stop());
  const server = await Server.start(t, { args: ['--scheduler', 'slurm'], env: slurm.env });
  const steps = 'copy: {run: cp inputs/a outputs, sources: [a], programs: [cp]}';
  const client = server.client({ 'project.sc.yaml': flow(steps), a: 'by way of Slurm' });
  const built = client.build('--remote');
  t.same(built.statuses, { copy: 'ran' }, built.output);
  t.equal(client.read('build/d/job0/copy/0/outputs/a'), 'by way of Slurm');
  t.equal(slurm.jobs().filter(({ name }) => /^sc-(?!tools-)/.test(name)).length, 1);
  t.notMatch(client.sc('summary').output, /stale|can't tell/);
});
