/** The part of a build that is needed only when something is out of date. */
import path from 'node:path';
import { messageOf } from '../compiler/errors.ts';
import { removeNodes } from './clean.ts';
import { holdCompilersBriefly } from './engine-tuning.ts';
import { Evaluator } from './evaluate.ts';
import { keepInHistory } from './history.ts';
import { strictShell } from './invocation.ts';
import { claimFolder } from './layout.ts';
import { writeManifest, type EarlierOutcomes } from './manifest.ts';
import { Observer, STAMP } from './observer.ts';
import type { Pass } from './pass.ts';
import { prepareToLaunch } from './runners/launcher.ts';
import { Scheduler } from './scheduler.ts';
import { Caches } from './stores.ts';

const MOST_NODES_OF_SHORT_BUILD = 40;

async function prepareJobFolders(pass: Pass, isNewProject: boolean): Promise<void> {
  for (const folder of pass.jobFolders) {
    claimFolder(folder);
    // A node that lists the folders above must see them as this build leaves them.
    for (let above = folder; above !== path.dirname(above); above = path.dirname(above))
      pass.workspace.index.refresh(above);
  }
  if (!isNewProject) return;
  const wanted = new Set(pass.project.nodes.map((_node, place) => pass.nameOf(place).folder));
  await pass.workspace.cancelRunning((folder) => wanted.has(folder));
  // A clean build would not have the steps that were taken out of the flow.
  for (const [job, folder] of pass.jobFolders.entries()) removeNodes(folder, new Set(pass.project.details.flows[job]));
}

/** What the manifests say of the nodes that are about to be settled, by place. */
function earlierOutcomes(pass: Pass): EarlierOutcomes {
  return new Map(pass.unsettled().map((place) => [place, pass.lastOutcome(place)]));
}

function writeManifests(pass: Pass, earlier: EarlierOutcomes | undefined): void {
  const observer = new Observer(pass.workspace.index);
  try {
    for (const job of pass.jobFolders.keys()) {
      const file = writeManifest(pass, job, earlier);
      // A further link to the file changes its stamp.
      keepInHistory(pass, job, file);
      observer.ask(STAMP, file);
    }
    // Only a manifest of a whole success is still true when every node is up to date.
    if (pass.outcomes.every((outcome) => outcome?.product)) pass.workspace.state.manifests = observer.observations();
  } catch (error) {
    pass.emit({ type: 'warning', message: `the manifest can't be written: ${messageOf(error)}` });
  }
  pass.workspace.stateChanged = true;
}

export async function runStaleNodes(
  pass: Pass,
  { isNewProject, areManifestsKnown }: Record<'isNewProject' | 'areManifestsKnown', boolean>,
): Promise<void> {
  const earlier = areManifestsKnown ? earlierOutcomes(pass) : undefined;
  const { dryRun, supersede } = pass.options;
  const stale = dryRun ? [] : pass.unsettled();
  const isCommand = (place: number) => pass.task(place).command !== undefined && !pass.toolchainOf(place).remote;
  if (stale.slice(0, 1).some(isCommand)) prepareToLaunch(strictShell()[0]);
  const caches = await Caches.open(pass);
  const mayBeShort = !supersede && !caches.shared && stale.length <= MOST_NODES_OF_SHORT_BUILD;
  if (mayBeShort && stale.length > 0 && stale.every(isCommand)) holdCompilersBriefly();
  if (!dryRun) await prepareJobFolders(pass, isNewProject);
  const scheduler = new Scheduler(pass, new Evaluator(pass, caches));
  await scheduler.run();
  await caches.close(pass.options);
  if (dryRun || supersede?.aborted) return;
  await pass.workspace.cancelRunning();
  writeManifests(pass, scheduler.hasFoundDamage ? undefined : earlier);
}
