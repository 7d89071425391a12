/** A job's progress, as SiliconCompiler's client reads it. */
import type { Outcome } from '../../executor/outcome.ts';
import type { JobStatus } from '../../remote/protocol.ts';
import type { JobFolder } from '../job-folder.ts';

export function nodeStatusOf({ status, failure }: Pick<Outcome, 'status' | 'failure'>): string {
  if (status === 'failed') return failure?.timedOut ? 'timeout' : 'error';
  if (status === 'stale') return 'skipped';
  // That client gives a node after a failed one the same status.
  return status === 'blocked' ? 'error' : 'success';
}

function clock(milliseconds: number): string {
  const seconds = Math.floor(milliseconds / 1000);
  const [minute, second] = [Math.floor(seconds / 60) % 60, seconds % 60].map((part) => String(part).padStart(2, '0'));
  return `${Math.floor(seconds / 3600)}:${minute}:${second}`;
}

/** The client reads the nodes' states only while the job runs. So with `isOwed`, one that has ended runs once more. */
export function progressOf(status: JobStatus, folder: JobFolder, isOwed: boolean): { status: string; message: string } {
  const nodes = new Map<string, { status: string; elapsed_time?: string }>();
  const problems: string[] = [];
  for (let from = 0, page; (page = folder.readEvents(from)).next > from; from = page.next) {
    for (const event of page.events) {
      if (event.type === 'started')
        nodes.set(event.node, { status: 'running', elapsed_time: clock(Date.now() - event.time) });
      else if (event.type === 'error') problems.push(...event.diagnostics.map(({ message }) => message));
      else if (event.type === 'ended') {
        nodes.set(event.node, { status: nodeStatusOf(event.outcome) });
        if (event.outcome.failure) problems.push(`${event.node}: ${event.outcome.failure.message}`);
      }
    }
  }
  if (status !== 'running' && !(isOwed && nodes.size > 0))
    return { status, message: problems.join('\n') || `The job is ${status}.` };
  const states = Object.fromEntries(nodes);
  // The client parses `message`, and the published schema has the nodes beside it.
  return { ...states, status: 'running', message: JSON.stringify(states) };
}
