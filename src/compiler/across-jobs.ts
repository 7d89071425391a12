/** Checks that take all selected jobs together. */
import { nearestName } from '../formats/suggest.ts';
import { warnOfNoEffect } from './checks.ts';
import type { CompiledJob } from './job.ts';
import { branchAt, branchesIn, textAt, type Branch } from './layer.ts';
import { namesWork, nodesIn } from './modules.ts';
import { namesAt } from './project.ts';
import type { Problems } from './source.ts';

function checkJobNames(jobs: readonly CompiledJob[], problems: Problems): void {
  const names = new Set<string>();
  for (const { job, merged } of jobs) {
    const origin = textAt(merged, 'option', 'jobname')?.origin ?? merged.origin;
    if (names.has(job.name)) problems.error(origin, `two jobs are named "${job.name}"`);
    names.add(job.name);
  }
}

/** A slip in the name of a flow that was to be changed would drop the change, and a `require` with it. */
function checkIdleFlows(jobs: readonly CompiledJob[], file: Branch, areAll: boolean, problems: Problems): void {
  const flows = jobs.flatMap(({ merged }) => branchesIn(branchAt(merged, 'flowgraph')));
  const running = new Set(jobs.flatMap(({ job }) => job.flow ?? []));
  const withWork = new Set(flows.flatMap(([name, flow]) => (nodesIn(flow).some(namesWork) ? [name] : [])));
  const isChosen =
    jobs.some(
      ({ job, merged }) => job.flow === undefined || textAt(merged, 'option', 'flow')?.origin.file.kind === 'argument',
    ) || textAt(file, 'option', 'flow') !== undefined;
  for (const [name, { origin }] of flows) {
    const isArgument = origin.file.kind === 'argument';
    if (running.has(name) || !(areAll || isArgument)) continue;
    const meant = withWork.has(name) ? undefined : nearestName(name, withWork);
    if (meant !== undefined) problems.error(origin, `there is no flow "${name}" to change; did you mean "${meant}"?`);
    else if (isArgument && !withWork.has(name)) problems.error(origin, `there is no flow "${name}" to change`);
    else if (origin.file === file.origin.file && !withWork.has(name))
      problems.warn(origin, `no job has a flow "${name}" to change`);
    else if (origin.file === file.origin.file && !isChosen)
      problems.warn(origin, `no job runs the flow "${name}"; select it with option.flow`);
  }
}

/** `areAll` is false under `--job`, when what seems unused may be meant for another job. */
export function checkAcrossJobs(jobs: readonly CompiledJob[], file: Branch, areAll: boolean, problems: Problems): void {
  checkJobNames(jobs, problems);
  checkIdleFlows(jobs, file, areAll, problems);
  const read = new Set(jobs.flatMap(({ keypathsRead }) => [...keypathsRead]));
  // A step that has an error may never have come to read its variables.
  const mayMissReads = !areAll || problems.errorCount > 0;
  // A driver reads the variables that bear its tool's name, also those of a library.
  const tools = [...new Set(jobs.flatMap(({ tree }) => namesAt(tree, 'tool')))];
  const isForDriver = (keypath: string) => tools.some((tool) => `.${keypath}`.includes(`.option.var.${tool}_`));
  const isRead = (keypath: string) =>
    read.has(keypath) || isForDriver(keypath) || (mayMissReads && keypath.startsWith('option.var.'));
  for (const { merged } of jobs) warnOfNoEffect(merged, [], isRead, problems);
}
