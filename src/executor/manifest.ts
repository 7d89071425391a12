/**
 * A job's `manifest.json`: its resolved keywords, with the metrics and records of its latest build. It is put together
 * as text, since it is written after every change and may describe many thousands of nodes.
 */
import { replaceFile } from '../cache/files.ts';
import { flowInputsOf } from '../compiler/project.ts';
import { MANIFEST } from './layout.ts';
import type { Outcome } from './outcome.ts';
import { itemAt, type Pass } from './pass.ts';

export const MANIFEST_FORMAT = 1;
/** Beyond this, nobody reads it by eye, and indenting would triple its size. */
const MOST_NODES_INDENTED = 100;

/** `{name: {step: {index: value}}}`. A step's values must be added one after the other. */
class NodeTable {
  private readonly columns = new Map<string, { text: string; step: string }>();

  /** `step` and `index` are already JSON. */
  add(values: object | undefined, step: string, index: string): void {
    for (const name in values) {
      const value: unknown = values[name as keyof object];
      if (value === undefined || name === 'track') continue;
      const cell = `${index}:${JSON.stringify(value)}`;
      const column = this.columns.get(name);
      if (!column) this.columns.set(name, { text: `${step}:{${cell}`, step });
      else column.text += column.step === step ? `,${cell}` : `},${(column.step = step)}:{${cell}`;
    }
  }

  toString(): string {
    return `{${Array.from(this.columns, ([name, { text }]) => `${JSON.stringify(name)}:{${text}}}`).join()}}`;
  }
}

function statusOf(outcome: Outcome | undefined): string {
  if (outcome?.product) return 'success';
  return outcome?.status === 'failed' ? (outcome.failure?.timedOut ? 'timeout' : 'error') : 'pending';
}

function placesByStep({ project }: Pass, wanted: number): Map<string, number[]> {
  const steps = new Map<string, number[]>();
  project.nodes.forEach(({ job, step }, place) => {
    if (job === wanted && !steps.get(step)?.push(place)) steps.set(step, [place]);
  });
  return steps;
}

function keywordsText(pass: Pass, job: number): string {
  const jobname = itemAt(pass.jobNames, job);
  if (jobname === itemAt(pass.project.jobs, job).name) return itemAt(pass.treeTexts(), job);
  const tree = itemAt(pass.project.details.trees, job);
  return JSON.stringify({ ...tree, option: { ...(tree.option as object), jobname } });
}

/** Gives the file's path. */
export function writeManifest(pass: Pass, job: number): string {
  const [metric, record] = [new NodeTable(), new NodeTable()];
  let count = 0;
  placesByStep(pass, job).forEach((places, name) => {
    const step = JSON.stringify(name);
    for (const place of places) {
      const node = pass.node(place);
      const outcome = pass.outcomes[place];
      const index = `"${node.index}"`;
      const selected = outcome?.product?.selected;
      const inputnode = (selected === undefined ? flowInputsOf(node) : [selected]).map((input) => [
        pass.node(input).step,
        pass.node(input).index,
      ]);
      metric.add(outcome?.metrics, step, index);
      record.add({ status: statusOf(outcome), inputnode }, step, index);
      record.add(outcome?.provenance, step, index);
      record.add(outcome?.provenance?.track, step, index);
      count++;
    }
  });
  const keywords = keywordsText(pass, job).slice(1, -1);
  const text = `{"manifestversion":${MANIFEST_FORMAT},${keywords},"metric":${metric.toString()},"record":${record.toString()}}`;
  const file = `${itemAt(pass.jobFolders, job)}/${MANIFEST}`;
  replaceFile(file, `${count > MOST_NODES_INDENTED ? text : JSON.stringify(JSON.parse(text), undefined, 2)}\n`);
  return file;
}
