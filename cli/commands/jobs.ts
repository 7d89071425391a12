import { selectedJobs } from '../../src/compiler/project.ts';
import { alignColumns } from '../../src/report/table.ts';
import { compileCall } from '../compiled.ts';
import { inertJson, printable } from '../diagnostics.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const { project } = await compileCall(call);
  const jobs = selectedJobs(project).map((job) => {
    const nodes = project.nodes.filter((node) => project.jobs[node.job] === job);
    return { name: job.name, design: job.design, flow: job.flow, steps: [...new Set(nodes.map(({ step }) => step))] };
  });
  const rows = jobs.map(({ name, design, flow = '', steps }) => [name, design, flow, steps.join(' ')]);
  if (call.options.has('json')) stdout.print(inertJson(JSON.stringify({ jobs })));
  else stdout.print(...alignColumns([['job', 'design', 'flow', 'steps'], ...rows]).map(printable));
  return 0;
}
