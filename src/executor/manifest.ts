/** A job's `manifest.json`: its resolved keywords, with the metrics and records of its latest build. */
import { replaceFile } from '../cache/files.ts';
import { MANIFEST } from './layout.ts';
import type { Outcome } from './outcome.ts';
import { itemAt, type Pass } from './pass.ts';

export const MANIFEST_FORMAT = 1;
/** Beyond this, nobody reads it by eye, and indenting would triple its size. */
const MOST_NODES_INDENTED = 100;

type ByNode = Record<string, Record<string, Record<string, unknown>>>;

/** With no prototype, since a step may be named `constructor`. */
const table = () => Object.create(null) as Record<string, never>;

function put(byName: ByNode, values: object | undefined, step: string, index: string): void {
  for (const [name, value] of Object.entries(values ?? {})) {
    if (value !== undefined && name !== 'track') ((byName[name] ??= table())[step] ??= {})[index] = value;
  }
}

function statusOf(outcome: Outcome | undefined): string {
  if (outcome?.product) return 'success';
  return outcome?.status === 'failed' ? (outcome.failure?.timedOut ? 'timeout' : 'error') : 'pending';
}

/** Gives the file's path. */
export function writeManifest(pass: Pass, job: number): string {
  const [metric, record] = [table(), table()];
  let count = 0;
  for (const [place, node] of pass.project.nodes.entries()) {
    if (node.job !== job) continue;
    count++;
    const outcome = pass.outcomes[place];
    const selected = outcome?.product?.selected;
    const inputnode = (selected === undefined ? node.inputs : [selected]).map((input) => [
      pass.node(input).step,
      pass.node(input).index,
    ]);
    put(metric, outcome?.metrics, node.step, node.index);
    for (const values of [{ status: statusOf(outcome), inputnode }, outcome?.provenance, outcome?.provenance?.track])
      put(record, values, node.step, node.index);
  }
  const tree = itemAt(pass.project.details.trees, job);
  const option = { ...(tree.option as object), jobname: itemAt(pass.jobNames, job) };
  const manifest = { manifestversion: MANIFEST_FORMAT, ...tree, option, metric, record };
  const file = `${itemAt(pass.jobFolders, job)}/${MANIFEST}`;
  replaceFile(file, `${JSON.stringify(manifest, undefined, count > MOST_NODES_INDENTED ? undefined : 2)}\n`);
  return file;
}
