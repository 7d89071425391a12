import { count } from '../../src/formats/quantities.ts';
import { compileCall } from '../compiled.ts';
import { printDiagnostics, shownPath } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const { project, jobs } = await compileCall(call, fetchPolicy(call, { writesLock: true }));
  printDiagnostics(project.warnings);
  if (call.options.has('json'))
    stdout.print(
      JSON.stringify({ jobs: Object.fromEntries(jobs.map(({ job, tree }) => [job.name, tree])) }, undefined, 2),
    );
  else
    stdout.print(
      `${shownPath(project.file)} is valid: ${count(jobs.length, 'job')}, ${count(project.nodes.length, 'node')}.`,
      ...project.jobs
        .filter(({ flow }) => flow === undefined)
        .map(({ name }) => `The job ${name} has no flow to build yet; sc list flows shows those that use takes.`),
    );
  return 0;
}
