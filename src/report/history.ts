/** Reads the builds that a job's history holds. */
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import type { Tree } from '../compiler/project.ts';
import { buildNumbers, filesOfBuild, type BuildNotes } from '../executor/history.ts';
import { readManifestFile, recordedNodes, type RecordedNode } from './manifests.ts';

export interface BuildEntry extends Partial<BuildNotes> {
  /** Counts up from 1 in each job. */
  readonly number: number;
  readonly file: string;
}

export interface PastBuild extends BuildEntry {
  readonly manifest: Tree;
  readonly nodes: readonly RecordedNode[];
}

function readNotes(file: string): Partial<BuildNotes> {
  const { time, reasons } = (parseIfPossible(readIfPossible(file)) ?? {}) as Record<string, unknown>;
  return typeof time === 'string' && Array.isArray(reasons) ? { time, reasons: reasons.map(String) } : {};
}

/** Oldest first. It reads no manifest. */
export function listBuilds(jobFolder: string): BuildEntry[] {
  return buildNumbers(jobFolder)
    .reverse()
    .map((number) => {
      const { manifest, notes } = filesOfBuild(jobFolder, number);
      return { number, file: manifest, ...readNotes(notes) };
    });
}

/** Throws a ProjectError when the entry is damaged or from a newer sc. */
export function readBuild(entry: BuildEntry): PastBuild {
  const manifest = readManifestFile(entry.file);
  return { ...entry, manifest, nodes: recordedNodes(manifest) };
}

/** Oldest first, without those that can't be read. */
export function readHistory(jobFolder: string): PastBuild[] {
  return listBuilds(jobFolder).flatMap((entry) => {
    try {
      return [readBuild(entry)];
    } catch {
      return [];
    }
  });
}
