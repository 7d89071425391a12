import path from 'node:path';
import { stemOf, unpackBundle } from '../../src/bundle/bundle-file.ts';
import { archiveJobs } from '../../src/bundle/job.ts';
import { archiveProject } from '../../src/bundle/project.ts';
import { shellWords } from '../../src/formats/shell.ts';
import type { ProjectNote } from '../../src/packages/archived.ts';
import { compileRequest } from '../arguments.ts';
import { compileCall } from '../compiled.ts';
import { fetchPolicy } from '../fetching.ts';
import { answer, refuseBeside } from '../packing.ts';
import { lastOption, warn } from '../reporting.ts';
import type { Call } from '../usage.ts';

function buildHint(folder: string, { project, options, needs }: ProjectNote): string[] {
  const command = shellWords(['sc', 'build', '--offline', path.join(folder, project), ...options]);
  return [`To build it: ${command}`, ...(needs.length > 0 ? [`It reads the variables ${needs.join(', ')}.`] : [])];
}

async function unpack(call: Call, file: string): Promise<number> {
  refuseBeside(call, 'unpack', ['project', 'include', 'job', 'set']);
  const folder = lastOption(call, 'output') ?? stemOf(file);
  const note = await unpackBundle(file, folder);
  const hint = note.kind === 'project' ? buildHint(folder, note as ProjectNote) : [];
  answer(call, { ok: true, folder, ...note }, `Unpacked into ${folder}`, ...hint);
  return 0;
}

async function defaultName(call: Call): Promise<string> {
  const { jobs } = await compileCall(call);
  const [first, other] = jobs.map(({ job }) => job);
  const what = call.options.has('project') ? 'project' : other ? 'jobs' : first?.name;
  return `${first?.design ?? ''}-${what ?? ''}.tar.gz`;
}

export async function run(call: Call): Promise<number> {
  const packed = lastOption(call, 'unpack');
  if (packed !== undefined) return unpack(call, packed);
  if (call.options.has('project')) refuseBeside(call, 'project', ['include']);
  const [request, policy] = [compileRequest(call), fetchPolicy(call)];
  const file = lastOption(call, 'output') ?? (await defaultName(call));
  const { warnings } = call.options.has('project')
    ? await archiveProject(request, file, policy)
    : await archiveJobs(request, file, { steps: call.operands, include: call.options.get('include') }, policy);
  warn(warnings);
  answer(call, { ok: true, file, warnings }, `Wrote ${file}`);
  return 0;
}
