/** The jobs of a build that was killed. They count as running, so nothing touches their folders before they have ended. */
import path from 'node:path';
import { removeTree } from '../../../cache/files.ts';
import { ProjectError } from '../../../compiler/errors.ts';
import type { Project } from '../../../compiler/project.ts';
import { probesFolderIn } from '../../cluster-folders.ts';
import type { Execution, Finish } from '../../execute.ts';
import { jobFolderOf } from '../../layout.ts';
import { stateFoldersOf, type Workspace } from '../../workspace.ts';
import { ClusterJob } from './job.ts';
import { Monitor, type Warn } from './monitor.ts';
import { termsOf } from './node-job.ts';
import { isOnPath } from './settings.ts';
import { removeTicket, ticketsIn, type LeftTicket } from './tickets.ts';

/** Those of this build's nodes, and of nodes that are no longer in the flow. Others are left for a build that wants them. */
export function ticketsOf(project: Project): LeftTicket[] {
  const tickets = ticketsIn(stateFoldersOf(project));
  if (tickets.length === 0) return [];
  const folders = project.jobs.map((job) => jobFolderOf(project.root, job, 'next'));
  const wanted = new Set(project.nodes.map(({ job, step, index }) => `${folders[job] ?? ''}/${step}/${index}`));
  return tickets.filter(({ nodeFolder }) => {
    const job = folders.indexOf(path.join(nodeFolder, '../..'));
    return (
      wanted.has(nodeFolder) ||
      project.details.flows[job]?.includes(path.relative(folders[job] ?? '', nodeFolder)) === false
    );
  });
}

function checkReachable({ system, jobFolder }: LeftTicket): void {
  const { title, lister } = Monitor.of(system).system;
  if (!isOnPath(lister))
    throw new ProjectError(
      `an earlier build left ${title} jobs that may still write here, and ${lister} was not found on PATH\nIf they have ended, delete ${path.dirname(jobFolder)}`,
    );
}

async function cancel({ jobFolder, system }: LeftTicket, warn: Warn): Promise<void> {
  const job = new ClusterJob(jobFolder, system, warn);
  await job.follow(AbortSignal.abort(), { isTakenUp: true });
  removeTicket(jobFolder);
  job.remove();
}

/** False when there are none. */
export function takeUpJobs({ running }: Workspace, project: Project, warn: Warn): boolean {
  const tickets = ticketsOf(project).filter(({ nodeFolder }) => !running.has(nodeFolder));
  tickets.forEach(checkReachable);
  for (const ticket of tickets) {
    let end: (finish: Finish) => void;
    let cancelling: Promise<void> | undefined;
    const done = new Promise<Finish>((resolve) => (end = resolve));
    const execution: Execution = {
      key: '',
      done,
      left: {
        ticket,
        suits: (key, work) =>
          !cancelling && !work.task.breakpoint && key === ticket.key && termsOf(work) === ticket.terms,
      },
      cancel: () =>
        (cancelling ??= cancel(ticket, warn).then(() => {
          running.delete(ticket.nodeFolder);
          end({ kind: 'cancelled' });
        })),
    };
    running.set(ticket.nodeFolder, execution);
  }
  return tickets.length > 0;
}

/** For `sc clean`: ends the jobs that write under these job folders, and forgets what the compute nodes have. */
export async function clearJobs(project: Project, jobFolders: readonly string[], warn: Warn): Promise<void> {
  const stateFolders = stateFoldersOf(project);
  const tickets = ticketsIn(stateFolders).filter(({ nodeFolder }) =>
    jobFolders.includes(path.join(nodeFolder, '../..')),
  );
  tickets.forEach(checkReachable);
  await Promise.all(tickets.map((ticket) => cancel(ticket, warn)));
  for (const folder of stateFolders) removeTree(probesFolderIn(folder));
}
