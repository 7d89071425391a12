/** Builds one job, and then runs the step of its flow that a build leaves out. */
import { ProjectError } from '../../src/compiler/errors.ts';
import type { CompiledJob } from '../../src/compiler/job.ts';
import { branchAt, textAt, type Branch } from '../../src/compiler/layer.ts';
import type { CompileRequest } from '../../src/compiler/project.ts';
import { build } from '../../src/executor/build.ts';
import type { BuildOptions, BuildResult } from '../../src/executor/outcome.ts';
import { Workspace } from '../../src/executor/workspace.ts';
import { compileRequest } from '../arguments.ts';
import { buildOptions, humanOutput, INTERRUPTED, interruption } from '../building.ts';
import { compileCall } from '../compiled.ts';
import { inertJson } from '../diagnostics.ts';
import { fetchPolicy } from '../fetching.ts';
import { followLog } from '../log-follower.ts';
import { stderr, stdout, type Output } from '../output.ts';
import { Progress } from '../progress.ts';
import { printResult, resultDocument } from '../result.ts';
import type { Call } from '../usage.ts';

const STEP = 'program';

function programStep({ merged, job }: CompiledJob): Branch | undefined {
  return branchAt(merged, 'flowgraph', job.flow ?? '', STEP);
}

function jobToProgram(jobs: readonly CompiledJob[]): CompiledJob {
  const able = jobs.filter(programStep);
  const names = (some: readonly CompiledJob[]) => some.map(({ job }) => job.name).join(', ');
  const [only, second] = able;
  if (second) throw new ProjectError(`several jobs can program a board (${names(able)}); choose one with --job`);
  if (only) return only;
  throw new ProjectError(`the flow of ${names(jobs)} has no step "${STEP}" to program a board; flows/fpgaflow has one`);
}

function buildFirst(request: CompileRequest, options: BuildOptions, output: Output): Promise<BuildResult> {
  const progress = new Progress(output);
  return build(new Workspace(request), { ...options, onEvent: progress.onEvent }).finally(() => progress.close());
}

/** Only this step may run, so a source that was saved since the build stops it. */
function runStep(request: CompileRequest, options: BuildOptions, output: Output): Promise<BuildResult> {
  const overrides = [...request.overrides, `option.from=${STEP}`, `option.to=${STEP}`];
  const progress = new Progress(output);
  let stopFollowing: (() => void) | undefined;
  return build(new Workspace({ ...request, overrides }), {
    ...options,
    // One index at a time, if there are several, so that their output doesn't mix.
    cores: 1,
    force: [STEP],
    onEvent: (event) => {
      if (event.type === 'started' && event.log !== undefined) stopFollowing = followLog(event.log, output);
      if (event.type === 'ended' && event.node.step === STEP) {
        stopFollowing?.();
        stopFollowing = undefined;
      }
      if (event.type === 'waiting' || (event.type === 'ended' && event.outcome.failure)) progress.onEvent(event);
    },
  }).finally(() => stopFollowing?.());
}

export async function run(call: Call): Promise<number> {
  const options = buildOptions(call);
  const { jobs } = await compileCall(call, fetchPolicy(call, { writesLock: true }));
  const chosen = jobToProgram(jobs);
  const whole = compileRequest(call);
  const request = jobs.length > 1 ? { ...whole, jobs: [chosen.job.name] } : whole;
  const withSkip = (skip: boolean) => ({
    ...request,
    overrides: [...request.overrides, `flowgraph,${chosen.job.flow ?? ''},${STEP},skip=${String(skip)}`],
  });
  const isSkipped = textAt(programStep(chosen), 'skip')?.text === 'true';
  const [signal, output] = [interruption(), humanOutput(call)];
  const document = (result: BuildResult) => {
    if (call.options.has('json')) stdout.print(inertJson(resultDocument(result)));
  };

  const built = await buildFirst(isSkipped ? request : withSkip(true), { ...options, signal }, output);
  printResult(built, process.uptime(), output);
  if (built.interrupted || !built.ok) document(built);
  if (built.interrupted) return INTERRUPTED;
  if (!built.ok) {
    stderr.print(stderr.paint.red('The board was not programmed, since the build failed.'));
    return 1;
  }

  output.print('', 'Programming the board:');
  const programmed = await runStep(withSkip(false), { ...options, signal }, output);
  const { ok, interrupted, nodes } = programmed;
  document({ ...programmed, nodes: [...built.nodes, ...nodes.filter(({ step }) => step === STEP)] });
  if (interrupted) stderr.print(stderr.paint.yellow('Interrupted: the board may hold only part of the bitstream.'));
  else if (ok) output.print(output.paint.green('The board is programmed.'));
  else stderr.print(stderr.paint.red('Programming the board failed.'));
  return interrupted ? INTERRUPTED : ok ? 0 : 1;
}
