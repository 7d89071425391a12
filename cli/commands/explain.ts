import { build } from '../../src/executor/build.ts';
import { nodeLabel } from '../../src/executor/labels.ts';
import type { BuildResult } from '../../src/executor/outcome.ts';
import { count } from '../../src/formats/quantities.ts';
import { workspaceAsBuilt } from '../../src/remote/as-built.ts';
import { nodesNamed } from '../../src/report/node-names.ts';
import { compileRequest } from '../arguments.ts';
import { printable, printDiagnostics } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { stdout } from '../output.ts';
import { resultDocument } from '../result.ts';
import type { Call } from '../usage.ts';

/** A step's name goes before a job's. */
function narrow(result: BuildResult, name: string): BuildResult {
  const ofJob = result.nodes.some(({ step }) => step === name) ? [] : result.nodes.filter(({ job }) => job === name);
  return { ...result, nodes: ofJob.length > 0 ? ofJob : nodesNamed(result.nodes, name) };
}

export async function run(call: Call): Promise<number> {
  const [step] = call.operands;
  const whole = await build(await workspaceAsBuilt(compileRequest(call), fetchPolicy(call)), { dryRun: true });
  const result = step === undefined ? whole : narrow(whole, step);
  printDiagnostics(result.project.warnings);
  if (call.options.has('json')) {
    stdout.print(resultDocument(result));
    return 0;
  }
  const { paint } = stdout;
  const notFresh = result.nodes.filter(({ outcome }) => outcome.status !== 'fresh');
  for (const node of step === undefined ? notFresh : result.nodes) {
    const { status, reasons = [], failure } = node.outcome;
    const state =
      { fresh: 'is up to date', failed: 'would fail:', blocked: 'would be blocked:' }[status as string] ?? 'is stale:';
    const causes = [...reasons, ...(failure ? [failure.message] : [])];
    stdout.print(
      `${paint.bold(nodeLabel(node, result.project.jobs.length > 1))} ${state}`,
      ...causes.map((cause) => `  ${printable(cause)}`),
    );
  }
  if (step === undefined)
    stdout.print(
      `${notFresh.length === 0 ? 'Nothing is stale: ' : ''}${count(result.nodes.length - notFresh.length, 'node')} up to date.`,
    );
  return 0;
}
