/** `sc.lock`: the commit or the digest that each source stands for. */
import fs from 'node:fs';
import path from 'node:path';
import { parseIfPossible } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import { decodeText } from '../formats/text.ts';

const VERSION = 1;

/** What a pin is for. */
export interface PinKey {
  /** Given for a project file with another name than the usual one, since all in a folder share the lock file. */
  readonly project?: string;
  readonly name: string;
  readonly url: string;
  readonly ref?: string;
}

export interface Pin extends PinKey {
  readonly commit?: string;
  readonly sha256?: string;
}

export function lockFileOf(projectFile: string): string {
  return path.join(path.dirname(projectFile), 'sc.lock');
}

export function projectNameOf(projectFile: string): string | undefined {
  const name = path.basename(projectFile);
  return name === 'project.sc.yaml' ? undefined : name;
}

export function keyText({ project = '', name, url, ref = '' }: PinKey): string {
  return [project, name, url, ref].join('\n');
}

export function revisionOf({ commit, sha256 }: Pin): string {
  return commit ?? sha256 ?? '';
}

function isPin(value: unknown): value is Pin {
  const { project = '', name, url, ref = '', commit, sha256 } = (value ?? {}) as Record<string, unknown>;
  const [revision, form] = commit === undefined ? [sha256, /^[0-9a-f]{64}$/] : [commit, /^[0-9a-f]{40}$/];
  return [project, name, url, ref, revision].every((each) => typeof each === 'string') && form.test(revision as string);
}

export function parsePins(bytes: Uint8Array | undefined, file: string): Pin[] {
  if (!bytes) return [];
  const text = decodeText(bytes);
  const fail = (cause: string, offset = 0) => {
    const line = text.slice(0, offset).split('\n').length;
    const location = { file, line, column: 1, text: text.split('\n')[line - 1] ?? '' };
    const message = `${cause}; restore the file from git, or remove it and run sc lock`;
    return new ProjectError([{ severity: 'error', message, location }]);
  };
  const conflict = text.search(/^<{7}/m);
  if (conflict !== -1) throw fail('the lock file holds a merge conflict', conflict);
  const { version, sources } = (parseIfPossible(text) ?? {}) as Record<string, unknown>;
  if (typeof version === 'number' && version > VERSION)
    throw new ProjectError(`${file} has version ${version}, and this sc reads version ${VERSION}; update sc`);
  if (version !== VERSION || !Array.isArray(sources)) throw fail('this is not a lock file that sc can read');
  if (sources.every(isPin)) return sources;
  throw fail(
    `source ${sources.findIndex((each) => !isPin(each)) + 1} needs a name, a url, and a full commit or sha256`,
  );
}

/** Sorted, with the keys in one order, so that the same pins always give the same bytes. */
function formatPins(pins: readonly Pin[]): string {
  const sources = pins
    .toSorted((a, b) => (keyText(a) < keyText(b) ? -1 : 1))
    .map(({ project, name, url, ref, commit, sha256 }) => ({ project, name, url, ref, commit, sha256 }));
  return `${JSON.stringify({ version: VERSION, sources }, undefined, 2)}\n`;
}

export function readPins(file: string): Pin[] {
  return parsePins(fs.existsSync(file) ? fs.readFileSync(file) : undefined, file);
}

/** Leaves the file alone when nothing changes. Readers never see a part of it. */
export function changePins(file: string, change: (pins: readonly Pin[]) => readonly Pin[]): void {
  const before = readPins(file);
  const text = formatPins(change(before));
  if (text === formatPins(before)) return;
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.writeFileSync(temporary, text);
    fs.renameSync(temporary, file);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
