/** Builds a project. All that a build with nothing to do needs is here; the rest is loaded when a node is stale. */
import fs from 'node:fs';
import { Layered } from '../cache/layered.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import type { Project } from '../compiler/project.ts';
import { jobsFolderIn } from './cluster-folders.ts';
import { jobFolderOf, nodeFolderIn } from './layout.ts';
import { Observer, stillHold, type Observations } from './observer.ts';
import type { BuildEvent, BuildOptions, BuildResult, Outcome } from './outcome.ts';
import { Pass } from './pass.ts';
import type { CompiledProject } from './compiled-project.ts';
import { ToolFinder, type Toolchain } from './tools/toolchain.ts';
import { stateFoldersOf, type Workspace } from './workspace.ts';

type Listener = (event: BuildEvent) => void;

const NOT_REACHED: Outcome = { status: 'blocked', reasons: ['the build was interrupted'] };

async function checkCall(project: Project, cwd: string, { force }: BuildOptions): Promise<void> {
  const idle = project.jobs.filter((_job, place) => !project.nodes.some(({ job }) => job === place));
  if (idle.length > 0) {
    const { displayPath } = await import('./trace-back.ts');
    const hint = 'give it one, as in use: [targets/fpgaflow_demo], or declare steps under flowgraph';
    throw new ProjectError(
      idle.map(({ name }) => ({
        severity: 'error',
        message: `${displayPath(project.file, cwd)}: the job ${name} has no flow to run; ${hint}`,
      })),
    );
  }
  if (force === undefined || force === true) return;
  const steps = new Set(project.nodes.map(({ step }) => step));
  const unknown = force.find((step) => !steps.has(step));
  if (unknown === undefined) return;
  const { suggestion } = await import('../formats/suggest.ts');
  throw new ProjectError(`--force: this build has no step "${unknown}"${suggestion(unknown, steps)}`);
}

async function findTools(workspace: Workspace, project: Project, options: BuildOptions): Promise<Toolchain[]> {
  const observer = new Observer(workspace.index);
  const finder = new ToolFinder(project.root, observer, workspace.state.versions);
  const elsewhere = project.tools.some(({ site }) => site)
    ? await (await import('./tools/site-tools.ts')).checkSiteTools(project, observer, options)
    : undefined;
  const checks = await Promise.all(
    project.tools.map(async (request) => elsewhere?.get(request) ?? finder.check(request)),
  );
  workspace.stateChanged ||= finder.learnedVersions;
  options.onObserved?.(observer.observations());
  const problems = new Set(checks.flatMap((check) => check.problems));
  if (problems.size > 0) throw new ProjectError([...problems].map((message) => ({ severity: 'error', message })));
  for (const message of new Set(checks.flatMap(({ notice }) => notice ?? [])))
    options.onEvent?.({ type: 'warning', message });
  return checks.map(({ toolchain }) => toolchain);
}

/** After a wait for another build, the files may have changed, so they are read again. */
async function loadAndLock(
  workspace: Workspace,
  options: BuildOptions,
): Promise<{ compiled: CompiledProject; toolchains: Toolchain[]; locked: boolean }> {
  for (;;) {
    const compiled = await workspace.load(options.onObserved, options.signal);
    await checkCall(compiled.project, workspace.request.cwd, options);
    const findHere = (project: Project) => findTools(workspace, project, options);
    const toolchains = await (workspace.elsewhere?.toolchains?.(compiled.project, findHere) ??
      findHere(compiled.project));
    if (options.signal?.aborted) return { compiled, toolchains, locked: false };
    if (options.dryRun) return { compiled, toolchains, locked: true };
    const wait = { happened: false };
    const locked = await workspace.lock(compiled.project, {
      signal: options.signal,
      onWait: (holder) => options.onEvent?.({ type: 'waiting', holder }),
      onRetry: () => (wait.happened = true),
    });
    if (!locked || !wait.happened) return { compiled, toolchains, locked };
  }
}

function resultOf(pass: Pass): BuildResult {
  const { project, outcomes, jobNames, jobFolders } = pass;
  const nodes = project.nodes.map(({ job, step, index }, place) => {
    const folder = nodeFolderIn(jobFolders[job] ?? '', step, index);
    return { job: jobNames[job] ?? '', step, index, folder, outcome: outcomes[place] ?? NOT_REACHED };
  });
  const ok = nodes.every(({ outcome }) =>
    outcome.product ? !outcome.differences : outcome.status === 'stale' || outcome.tolerated,
  );
  return {
    project,
    ok,
    interrupted: outcomes.includes(undefined) || pass.options.signal?.aborted === true,
    nodes,
  };
}

/** True when a killed build has left jobs on a cluster. */
async function takeUpLeftJobs(pass: Pass, listeners: Listener[]): Promise<boolean> {
  const { project, options } = pass;
  if (options.dryRun || !stateFoldersOf(project).some((folder) => fs.existsSync(jobsFolderIn(folder)))) return false;
  const listener = (await import('./runners/cluster/left-jobs.ts')).takeUpJobs(pass);
  if (listener) listeners.push(listener);
  return listener !== undefined;
}

async function runPass(pass: Pass, subject: string, listeners: Listener[]): Promise<void> {
  const { workspace, options } = pass;
  const { state } = workspace;
  // A killed build saved no state, so it may have built another project than the last one that did.
  const isNewSubject = (await takeUpLeftJobs(pass, listeners)) || state.subject !== subject;
  if (isNewSubject) Object.assign(state, { subject, memos: new Layered(), manifests: [] as Observations });
  const { outcomes } = pass;
  for (let place = 0; place < outcomes.length; place++) outcomes[place] = pass.presume(place);
  const areManifestsKnown = state.manifests.length > 0 && stillHold(state.manifests, workspace.index);
  const isAllPresumed = areManifestsKnown && !outcomes.includes(undefined);
  if (isAllPresumed && outcomes.every((_outcome, place) => pass.hasItsFiles(place))) return;
  const { runStaleNodes } = await import('./stale-nodes.ts');
  if (!options.dryRun) state.manifests = [];
  const wantsMail = !options.dryRun && pass.excerpts.hasMail;
  const mailer = wantsMail ? new (await import('./mail.ts')).Mailer(pass) : undefined;
  if (mailer) listeners.push(mailer.onEvent);
  await runStaleNodes(pass, { isNewProject: isNewSubject, areManifestsKnown }).finally(() => mailer?.close());
}

/** Throws a ProjectError when nothing could be run. A node's failure is part of the result. */
export async function build(workspace: Workspace, options: BuildOptions = {}): Promise<BuildResult> {
  try {
    const { compiled, toolchains, locked } = await loadAndLock(workspace, options);
    const { project, excerpts } = compiled;
    options.onEvent?.({ type: 'loaded', project });
    const jobFolders = project.jobs.map((job) => jobFolderOf(project.root, job, 'next'));
    const listeners = options.onEvent ? [options.onEvent] : [];
    const onEvent: Listener = (event) => listeners.forEach((listener) => listener(event));
    const pass = new Pass({ workspace, project, excerpts, options: { ...options, onEvent }, jobFolders, toolchains });
    if (!locked) return resultOf(pass);
    await runPass(pass, [compiled.id, ...jobFolders].join('\n'), listeners);
    try {
      if (!options.dryRun && !options.supersede?.aborted) workspace.save();
    } catch (error) {
      pass.emit({
        type: 'warning',
        message: `can't save the build's state, so the next build will check more: ${messageOf(error)}`,
      });
    }
    return resultOf(pass);
  } finally {
    workspace.unlock();
  }
}
