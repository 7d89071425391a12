/** `record.json`: what a node was last built from, and what came of it. docs/formats.md describes it. */
import fs from 'node:fs';
import { digestOf, type FileId } from '../cache/digest.ts';
import { parseIfPossible, readIfPossible } from '../cache/files.ts';
import type { Violation } from '../driver.ts';
import type { KeyParts } from './key.ts';
import { RECORD } from './layout.ts';
import type { Metrics, Provenance } from './outcome.ts';

const FORMAT = 1;

/** What a tool that finished left behind. It is the same whatever limits it is later judged by, and is what gets cached. */
export interface Result extends Provenance {
  /** By node path: outputs, reports and logs. */
  readonly files: Readonly<Record<string, FileId>>;
  readonly emptyFolders?: readonly string[];
  readonly metrics: Metrics;
  /** For each metric, the file that it was read from. */
  readonly sources?: Readonly<Record<string, string>>;
  /** The first few, with node paths. */
  readonly errors?: readonly string[];
  readonly warnings?: readonly string[];
  readonly violations?: readonly Violation[];
}

export interface NodeRecord extends Partial<Result> {
  readonly step: string;
  readonly index: string;
  readonly status: 'success' | 'error' | 'timeout' | 'pending';
  readonly reason?: string;
  readonly failure?: string;
  readonly key: string;
  readonly parts: KeyParts;
  /** Of its outputs and reports, when they were last known to be these. It spares reading them again. */
  readonly stamp?: number;
  /** Who ran it and where. Only with `option.track`. */
  readonly track?: Readonly<Record<string, string>>;
}

/** Only a tool that finished leaves `files`. */
export function hasResult(record: NodeRecord | undefined): record is NodeRecord & Result {
  return record?.files !== undefined;
}

/** A record cut short by a crash fails its seal, and then counts as missing, so it needs no temporary file. */
export function writeRecord(folder: string, record: NodeRecord): void {
  const content = { version: FORMAT, ...record, seal: undefined };
  fs.writeFileSync(
    `${folder}/${RECORD}`,
    `${JSON.stringify({ ...content, seal: digestOf(JSON.stringify(content)) }, undefined, 2)}\n`,
  );
}

export function readRecord(folder: string): NodeRecord | undefined {
  const stored = parseIfPossible(readIfPossible(`${folder}/${RECORD}`)) as
    (NodeRecord & { version: number; seal: string }) | null | undefined;
  if (stored?.version !== FORMAT) return undefined;
  const { seal, ...record } = stored;
  return seal === digestOf(JSON.stringify(record)) ? record : undefined;
}
