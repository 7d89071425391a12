import { ProjectError } from '../../src/compiler/errors.ts';
import { build } from '../../src/executor/build.ts';
import { jobFolderOf } from '../../src/executor/layout.ts';
import { readRecord } from '../../src/executor/record.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { readManifest, recordedNodes, type RecordedNode } from '../../src/report/manifests.ts';
import { summaryTable } from '../../src/report/summary.ts';
import { compileRequest } from '../arguments.ts';
import { printDiagnostics } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import { outputLines } from '../result.ts';
import type { Call } from '../usage.ts';

const idOf = ({ job, step, index }: Pick<RecordedNode, 'job' | 'step' | 'index'>) => `${job}/${step}/${index}`;

/** Figures from before an edit must not pass for today's. */
async function staleNodes(workspace: Workspace): Promise<Set<string>> {
  try {
    const { nodes } = await build(workspace, { dryRun: true });
    return new Set(nodes.filter(({ outcome }) => outcome.status !== 'fresh').map(idOf));
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    printDiagnostics([
      { severity: 'warning', message: `can't tell whether these results are up to date: ${error.message}` },
    ]);
    return new Set();
  }
}

function finalOutputs(nodes: readonly RecordedNode[], jobFolder: string): string[] {
  const readSteps = new Set(nodes.flatMap(({ inputs }) => inputs.map(([step]) => step)));
  return nodes.flatMap(({ step, index, status }) => {
    const folder = `${jobFolder}/${step}/${index}`;
    const files = status === 'success' && !readSteps.has(step) ? Object.keys(readRecord(folder)?.files ?? {}) : [];
    return files.filter((name) => name.startsWith('outputs/')).map((name) => `${folder}/${name}`);
  });
}

export async function run(call: Call): Promise<number> {
  const workspace = new Workspace(compileRequest(call), fetchPolicy(call));
  const { root, jobs } = (await workspace.load()).project;
  const built = jobs.flatMap((job) => {
    const manifest = readManifest(root, job);
    return manifest ? [{ nodes: recordedNodes(manifest), folder: jobFolderOf(root, job, 'last') }] : [];
  });
  if (built.length === 0) throw new ProjectError('nothing has been built yet; run sc build first');
  const stale = await staleNodes(workspace);
  const nodes = built.flatMap((job) => job.nodes);
  if (call.options.has('json')) {
    const listed = nodes.map(({ job, step, index, status, metrics }) => ({
      job,
      step,
      index,
      status,
      stale: stale.has(idOf({ job, step, index })),
      metrics,
    }));
    stdout.print(JSON.stringify({ nodes: listed }));
    return 0;
  }
  const rows = nodes.map((node) => ({
    ...node,
    remark: node.status === 'success' ? (stale.has(idOf(node)) ? 'stale' : undefined) : node.status,
  }));
  stdout.print(
    summaryTable(rows).join('\n'),
    '',
    ...outputLines(built.flatMap((job) => finalOutputs(job.nodes, job.folder))),
  );
  if (rows.some(({ remark }) => remark === 'stale')) stdout.print('Some of this is stale; sc explain says why.');
  return 0;
}
