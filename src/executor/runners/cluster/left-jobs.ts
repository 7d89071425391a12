/** The jobs of a build that was killed. They count as running, so nothing touches their folders before they have ended. */
import path from 'node:path';
import { removeIfEmpty, removeTree } from '../../../cache/files.ts';
import { messageOf, ProjectError } from '../../../compiler/errors.ts';
import type { Project } from '../../../compiler/project.ts';
import { probesFolderIn } from '../../cluster-folders.ts';
import type { Execution, Finish } from '../../execute.ts';
import { jobFolderOf } from '../../layout.ts';
import { isNodeFolder, removeNodeFolder } from '../../node-folder.ts';
import type { BuildEvent } from '../../outcome.ts';
import type { Pass } from '../../pass.ts';
import { stateFoldersOf } from '../../workspace.ts';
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

async function cancel({ jobFolder, nodeFolder, system }: LeftTicket, warn: Warn): Promise<void> {
  const job = new ClusterJob(jobFolder, system, warn);
  await job.follow(AbortSignal.abort(), { isTakenUp: true });
  removeTicket(jobFolder);
  job.remove();
  // A tool that is out of the scheduler's reach may still run. Its working folder must not be the next one's.
  if (isNodeFolder(nodeFolder)) removeNodeFolder(nodeFolder);
  removeIfEmpty(path.dirname(nodeFolder));
}

/**
 * A job whose input has to be made again is most likely stale. That would show only once the input's own job has run,
 * which may have to wait behind this very job.
 */
function cancelThoseAfter(pass: Pass, folder: string): void {
  const after = new Set<number>();
  for (const [place, { inputs }] of pass.project.nodes.entries()) {
    const node = pass.nameOf(place);
    if (node.folder === folder && pass.toolchainOf(place).remote) after.add(place);
    else if (inputs.some((input) => after.has(input))) {
      after.add(place);
      const earlier = pass.workspace.running.get(node.folder);
      if (earlier?.left) void earlier.cancel();
    }
  }
}

/** Gives what must hear of the build's events, or nothing when there are no such jobs. */
export function takeUpJobs(pass: Pass): ((event: BuildEvent) => void) | undefined {
  const [{ project }, { running }] = [pass, pass.workspace];
  const warn = (message: string) => pass.emit({ type: 'warning', message });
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
        (cancelling ??= cancel(ticket, warn)
          .catch((error: unknown) => warn(`what an earlier job left can't be removed: ${messageOf(error)}`))
          .then(() => {
            running.delete(ticket.nodeFolder);
            end({ kind: 'cancelled' });
          })),
    };
    running.set(ticket.nodeFolder, execution);
  }
  if (tickets.length === 0) return undefined;
  return (event) => {
    if (event.type === 'started' && !running.get(event.node.folder)?.left) cancelThoseAfter(pass, event.node.folder);
  };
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
