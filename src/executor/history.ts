/**
 * Keeps each build's manifest in its job's folder, within a limit. A manifest is only ever replaced by rename, so a
 * second link to it is a copy that costs nothing. docs/results.md describes the files.
 */
import fs from 'node:fs';
import { namesIn, removeIfEmpty } from '../cache/files.ts';
import { messageOf } from '../compiler/errors.ts';
import { isoTime } from '../formats/iso-time.ts';
import { itemAt, type Pass } from './pass.ts';

/** The folder's name carries the format's version. */
const HISTORY = '.history-v1';
const DEFAULT_BUILDS = 20;
const DEFAULT_BYTES = { least: 2_000_000, perNode: 4000 };
/** So that there is something to compare with, however large the manifests are. */
const KEPT_AT_ANY_SIZE = 2;
const MOST_REASONS = 5;

/** What a manifest doesn't say of its build. */
export interface BuildNotes {
  /** When it ended, in ISO 8601. */
  readonly time: string;
  /** Why nodes were not up to date: the first few reasons. */
  readonly reasons: readonly string[];
}

export function filesOfBuild(jobFolder: string, number: number): { manifest: string; notes: string } {
  const stem = `${jobFolder}/${HISTORY}/${number}`;
  return { manifest: `${stem}.json`, notes: `${stem}.notes.json` };
}

/** Newest first. */
export function buildNumbers(jobFolder: string): number[] {
  return namesIn(`${jobFolder}/${HISTORY}`)
    .filter((name) => /^[1-9]\d{0,14}\.json$/.test(name))
    .map((name) => parseInt(name))
    .sort((a, b) => b - a);
}

function removeBuild(jobFolder: string, number: number): void {
  const { manifest, notes } = filesOfBuild(jobFolder, number);
  for (const file of [notes, manifest]) if (fs.existsSync(file)) fs.unlinkSync(file);
}

export function removeHistory(jobFolder: string): void {
  if (!fs.lstatSync(`${jobFolder}/${HISTORY}`, { throwIfNoEntry: false })?.isDirectory()) return;
  for (const number of buildNumbers(jobFolder)) removeBuild(jobFolder, number);
  removeIfEmpty(`${jobFolder}/${HISTORY}`);
}

function surveyJob({ project, outcomes }: Pass, job: number): { nodes: number; hasRun: boolean; reasons: string[] } {
  const reasons = new Set<string>();
  let [nodes, hasRun] = [0, false];
  for (let place = 0; place < outcomes.length; place++) {
    if (project.nodes[place]?.job !== job) continue;
    nodes++;
    const outcome = outcomes[place];
    if (!outcome || outcome.status === 'fresh' || outcome.status === 'blocked') continue;
    hasRun ||= outcome.status === 'ran';
    const reason = outcome.reasons?.[0];
    if (reason && reasons.size < MOST_REASONS) reasons.add(reason);
  }
  return { nodes, hasRun, reasons: [...reasons] };
}

function haveSameContent(one: string, other: string): boolean {
  return fs.statSync(one).size === fs.statSync(other).size && fs.readFileSync(one).equals(fs.readFileSync(other));
}

function addBuild(jobFolder: string, number: number, manifestFile: string, notes: BuildNotes): void {
  const files = filesOfBuild(jobFolder, number);
  if (number === 1) fs.mkdirSync(`${jobFolder}/${HISTORY}`, { recursive: true });
  try {
    fs.linkSync(manifestFile, files.manifest);
  } catch {
    fs.copyFileSync(manifestFile, files.manifest);
  }
  fs.writeFileSync(files.notes, JSON.stringify(notes));
}

function prune(jobFolder: string, numbers: readonly number[], mostBuilds: number, mostBytes: number): void {
  let bytes = 0;
  numbers.forEach((number, age) => {
    bytes += fs.lstatSync(filesOfBuild(jobFolder, number).manifest).size;
    if (age >= mostBuilds || (age >= KEPT_AT_ANY_SIZE && bytes > mostBytes)) removeBuild(jobFolder, number);
  });
}

export function keepInHistory(pass: Pass, job: number, manifestFile: string): void {
  const jobFolder = itemAt(pass.jobFolders, job);
  const { builds = DEFAULT_BUILDS, size } = itemAt(pass.project.jobs, job).history ?? {};
  try {
    if (builds < 1) {
      removeHistory(jobFolder);
      return;
    }
    const numbers = buildNumbers(jobFolder);
    const [last = 0] = numbers;
    const { nodes, hasRun, reasons } = surveyJob(pass, job);
    if (last > 0 && !hasRun && haveSameContent(manifestFile, filesOfBuild(jobFolder, last).manifest)) return;
    addBuild(jobFolder, last + 1, manifestFile, { time: isoTime(), reasons });
    const mostBytes = size ?? Math.max(DEFAULT_BYTES.least, nodes * DEFAULT_BYTES.perNode);
    prune(jobFolder, [last + 1, ...numbers], builds, mostBytes);
  } catch (error) {
    pass.emit({ type: 'warning', message: `this build can't be kept in the history: ${messageOf(error)}` });
  }
}
