/** A job of SiliconCompiler's client: its manifest becomes a project, which sc's own flows and drivers build. */
import fs from 'node:fs';
import path from 'node:path';
import { FileIndex } from '../../cache/file-index.ts';
import { removeTree } from '../../cache/files.ts';
import { ProjectError } from '../../compiler/errors.ts';
import type { Project } from '../../compiler/project.ts';
import { literalPath, omissionText, projectYaml } from '../../exchange/draft.ts';
import { collectedFile } from '../../exchange/manifest/collected.ts';
import { projectOf } from '../../exchange/manifest/project.ts';
import { manifestEntries } from '../../exchange/manifest/read.ts';
import { loadProject } from '../../executor/load.ts';
import { VARIABLE, type Observations } from '../../executor/observer.ts';
import type { NodeName } from '../../executor/outcome.ts';
import { shelfIn } from '../../packages/shelf.ts';
import { buildJob } from '../job/build.ts';
import type { JobContext } from '../job/main.ts';
import { Mirror } from '../job/mirror.ts';
import { COLLECTED } from './archive.ts';
import { Results } from './results.ts';

/** What the compiler itself asks for, to find programs and packages. */
const OPEN_VARIABLES = ['PATH', 'HOME', 'SC_CACHE_DIR', 'XDG_CACHE_HOME'];

function refuseServersVariables(observations: Observations): void {
  for (let at = 0; at < observations.length; at += 2) {
    const [question = '', answer] = [observations[at], observations[at + 1]];
    if (question.startsWith(VARIABLE) && answer && !OPEN_VARIABLES.includes(question.slice(1)))
      throw new ProjectError(`the manifest may not use the server's variable ${question.slice(1)}`);
  }
}

function convert(manifest: unknown, root: string) {
  const collected = path.join(root, COLLECTED);
  return projectOf(manifestEntries(manifest), {
    locate(file, source, keypath) {
      const found = collectedFile(collected, file, source);
      if (found !== undefined) return literalPath(path.relative(root, found));
      // Without a part of the design, a check could pass that should not.
      if (keypath[0] === 'input') throw new ProjectError(`${file}, of ${keypath.join('.')}, was not uploaded`);
      return undefined;
    },
  });
}

async function compile(file: string, signal: AbortSignal): Promise<Project> {
  const request = { file, cwd: path.dirname(file), jobs: [], overrides: [] };
  return (await loadProject(request, new FileIndex(), { signal }, refuseServersVariables)).project;
}

export async function run(context: JobContext): Promise<boolean> {
  const { order, folder, signal, emit } = context;
  const manifest: unknown = JSON.parse(fs.readFileSync(folder.request, 'utf8'));
  // That client leaves a PDK's files to the server, so the standard library's pinned packages are fetched here.
  const cache = (process.env.SC_CACHE_DIR = order.commonCache ?? order.ownCache);
  const mirror = new Mirror(`${folder.work}/client`, { shelf: shelfIn(cache) });
  const root = `${mirror.top}/job`;
  removeTree(mirror.top);
  fs.cpSync(folder.archive, root, { recursive: true });
  const conversion = convert(manifest, root);
  fs.writeFileSync(`${root}/project.sc.yaml`, projectYaml(conversion));
  const project = await compile(`${root}/project.sc.yaml`, signal);
  const results = new Results(context, manifest, project, conversion.steps, conversion.omissions.map(omissionText));
  const told = (node: NodeName) => (results.isWholeFlow ? results.namesFor(node) : []);
  const { ok } = await buildJob(
    context,
    project,
    mirror,
    {},
    {
      started(node) {
        for (const name of told(node)) emit({ type: 'started', node: name, folder: '', time: Date.now() });
      },
      ended(node, outcome) {
        results.add(node, outcome);
        const { status, failure } = outcome;
        for (const name of told(node)) emit({ type: 'ended', node: name, outcome: { status, failure } });
      },
    },
  );
  const skipped = signal.aborted ? [] : results.skipTheRest();
  if (results.isWholeFlow) for (const node of skipped) emit({ type: 'ended', node, outcome: { status: 'stale' } });
  removeTree(mirror.top);
  return ok;
}
