/**
 * A job's `manifest.json`: its resolved keywords, with the metrics and records of its latest build. It is put together
 * as text, since it is written after every change and may describe many thousands of nodes.
 */
import fs from 'node:fs';
import { replaceFile } from '../cache/files.ts';
import { flowInputsOf } from '../compiler/project.ts';
import { MANIFEST } from './layout.ts';
import type { Outcome } from './outcome.ts';
import { itemAt, type Pass } from './pass.ts';

export const MANIFEST_FORMAT = 1;
/** Beyond this, nobody reads it by eye, and indenting would triple its size. */
const MOST_NODES_INDENTED = 100;
const MOST_NODES_PATCHED = 100;
const NEWLINE = 10;

/** By place. */
export type EarlierOutcomes = ReadonlyMap<number, Outcome | undefined>;

/** `{name: {step: {index: value}}}`. A step's values must be added one after the other. */
class NodeTable {
  /** Each lacks the brace that closes its last step. */
  readonly columns = new Map<string, { text: string; step: string }>();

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

  /** Each column starts a line, where `patched` finds it. */
  toString(): string {
    return `{${Array.from(this.columns, ([name, { text }]) => `\n${JSON.stringify(name)}:{${text}}}`).join()}}`;
  }
}

function statusOf(outcome: Outcome | undefined): string {
  if (outcome?.product) return 'success';
  return outcome?.status === 'failed' ? (outcome.failure?.timedOut ? 'timeout' : 'error') : 'pending';
}

function placesByStep({ project }: Pass, wanted: number, only?: ReadonlySet<string>): Map<string, number[]> {
  const steps = new Map<string, number[]>();
  project.nodes.forEach(({ job, step }, place) => {
    if (job === wanted && only?.has(step) !== false && !steps.get(step)?.push(place)) steps.set(step, [place]);
  });
  return steps;
}

function keywordsText(pass: Pass, job: number): string {
  const jobname = itemAt(pass.jobNames, job);
  if (jobname === itemAt(pass.project.jobs, job).name) return itemAt(pass.excerpts.treeTexts(), job);
  const tree = itemAt(pass.project.details.trees, job);
  return JSON.stringify({ ...tree, option: { ...(tree.option as object), jobname } });
}

function tablesOf(
  pass: Pass,
  steps: Iterable<readonly [string, readonly number[]]>,
  earlier?: EarlierOutcomes,
): [metric: NodeTable, record: NodeTable] {
  const [metric, record] = [new NodeTable(), new NodeTable()];
  for (const [name, places] of steps) {
    const step = JSON.stringify(name);
    for (const place of places) {
      const node = pass.node(place);
      const outcome = earlier?.has(place) ? earlier.get(place) : pass.outcomes[place];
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
    }
  }
  return [metric, record];
}

function wholeText(pass: Pass, job: number): string {
  const steps = placesByStep(pass, job);
  const [metric, record] = tablesOf(pass, steps);
  const keywords = keywordsText(pass, job).slice(1, -1);
  const text = `{"manifestversion":${MANIFEST_FORMAT},${keywords},"metric":${metric.toString()},"record":${record.toString()}}`;
  const count = [...steps.values()].reduce((sum, places) => sum + places.length, 0);
  return `${count > MOST_NODES_INDENTED ? text : JSON.stringify(JSON.parse(text), undefined, 2)}\n`;
}

/** The last manifest with a few steps' values replaced. Undefined when that is not all that differs. */
function patched(file: string, pass: Pass, job: number, earlier: EarlierOutcomes): Buffer[] | undefined {
  if (earlier.size > MOST_NODES_PATCHED || pass.project.nodes.length <= MOST_NODES_INDENTED) return undefined;
  if (!fs.existsSync(file)) return undefined;
  const bytes = fs.readFileSync(file);
  const patches: { start: number; end: number; text: string }[] = [];
  const rows = new Map<string, number>();
  const names = new Set(Array.from(earlier.keys(), (place) => pass.node(place).step));
  for (const step of placesByStep(pass, job, names)) {
    const [before = [], now = []] = [earlier, undefined].map((outcomes) =>
      tablesOf(pass, [step], outcomes).flatMap(({ columns }) => [...columns]),
    );
    if (before.length !== now.length) return undefined;
    for (const [at, [name, { text }]] of before.entries()) {
      const [newName, { text: newText }] = itemAt(now, at);
      if (name !== newName) return undefined;
      if (text === newText) continue;
      const row = rows.get(name) ?? bytes.indexOf(`\n${JSON.stringify(name)}:{`);
      rows.set(name, row);
      const start = row === -1 ? -1 : bytes.indexOf(`${text}}`, row);
      const isInRow = start !== -1 && start < bytes.indexOf(NEWLINE, row + 1);
      if (!isInRow || !'{,'.includes(String.fromCharCode(bytes[start - 1] ?? 0))) return undefined;
      patches.push({ start, end: start + Buffer.byteLength(text), text: newText });
    }
  }
  patches.sort((a, b) => a.start - b.start);
  const parts = patches.flatMap(({ start, text }, at) => [
    bytes.subarray(patches[at - 1]?.end ?? 0, start),
    Buffer.from(text),
  ]);
  return [...parts, bytes.subarray(patches.at(-1)?.end ?? 0)];
}

/** `earlier` is given when the file is known to hold those outcomes, and the present ones for all other nodes. */
export function writeManifest(pass: Pass, job: number, earlier?: EarlierOutcomes): string {
  const file = `${itemAt(pass.jobFolders, job)}/${MANIFEST}`;
  replaceFile(file, (earlier && patched(file, pass, job, earlier)) ?? wholeText(pass, job));
  return file;
}
