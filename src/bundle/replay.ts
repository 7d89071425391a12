/** Runs an issue bundle's node with the tools of this machine, and judges it as a build would. */
import fs from 'node:fs';
import path from 'node:path';
import { digestFileSync, digestIn, digestOf, fileId } from '../cache/digest.ts';
import { FileIndex } from '../cache/file-index.ts';
import { statIfPresent } from '../cache/files.ts';
import { staysInside } from '../cache/store.ts';
import { ProjectError } from '../compiler/errors.ts';
import { execute, type Finish } from '../executor/execute.ts';
import { judge } from '../executor/judge.ts';
import { Observer } from '../executor/observer.ts';
import type { Metrics } from '../executor/outcome.ts';
import { logOf, type StagedFile } from '../executor/plan/action.ts';
import { loadDriver } from '../executor/plan/driver-plan.ts';
import { Stage } from '../executor/plan/stage.ts';
import { ToolFinder } from '../executor/tools/toolchain.ts';
import { readNote } from './bundle-file.ts';
import { NODE, OWN_TOOLS, type IssueNote } from './issue.ts';
import { isText, mapTexts, NODE_FOLDER, PROJECT_FOLDER, withMarksFilled } from './redaction.ts';

export interface Replayed {
  readonly node: IssueNote['node'];
  readonly folder: string;
  readonly log: string;
  readonly status: 'success' | 'error' | 'timeout' | 'interrupted';
  /** Why it failed, and then the tool's own words. */
  readonly problems: readonly string[];
  readonly metrics?: Metrics;
  readonly original: IssueNote['original'];
  /** The outputs that are not the original's, when both runs left some. */
  readonly differences?: readonly string[];
}

function pathsIn({ action, task }: IssueNote): string[] {
  const streams = action.commands.flatMap(({ stdout, stderr }) => [stdout?.file ?? [], stderr?.file ?? []].flat());
  const copied = Object.entries(action.copies ?? {}).flatMap(([to, { from }]) => [to, ...from]);
  return [logOf(action), ...action.files, ...action.folders, ...streams, ...copied, ...[task.driver ?? []].flat()];
}

function checkedNote(bundle: string): IssueNote {
  const found = readNote(bundle);
  if (found.kind !== 'issue') throw new ProjectError(`${bundle} is an archive, with no node to replay`);
  const note = found as IssueNote;
  let outside;
  try {
    outside = pathsIn(note).find((name) => !staysInside(name));
  } catch {
    throw new ProjectError(`the note in ${bundle} is damaged`);
  }
  if (outside !== undefined) throw new ProjectError(`${bundle} names "${outside}", which leads out of its folder`);
  return note;
}

function stagedFile(from: string, values: ReadonlyMap<string, string>): StagedFile {
  const stats = statIfPresent(from);
  if (!stats?.isFile()) throw new ProjectError(`the bundle lacks ${from}`);
  const bytes = values.size > 0 ? fs.readFileSync(from) : undefined;
  if (!bytes?.includes('@sc:') || !isText(bytes)) return { from, id: fileId(digestFileSync(from), stats.mode) };
  const content = withMarksFilled(bytes.toString(), values);
  if (!(stats.mode & 0o100)) return { content, id: digestOf(content) };
  // Text is staged without its mode, so a program goes by way of a file.
  fs.writeFileSync(`${from}.filled`, content, { mode: 0o700 });
  return { from: `${from}.filled`, id: fileId(digestOf(content), stats.mode) };
}

function verdictOf(
  finish: Finish,
  { task, original }: IssueNote,
): Omit<Replayed, 'node' | 'folder' | 'log' | 'original'> {
  if (finish.kind === 'cancelled') return { status: 'interrupted', problems: [] };
  if (finish.kind === 'outdated') return { status: 'error', problems: [`${finish.file} changed while it was staged`] };
  if (finish.kind === 'failure') {
    const { message, details = [], timedOut } = finish.failure;
    return { status: timedOut ? 'timeout' : 'error', problems: [message, ...details], metrics: finish.metrics };
  }
  const { files, metrics } = finish.result;
  const { misses } = judge(finish.result, task);
  const before = original?.files;
  const differences =
    before &&
    [...new Set([...Object.keys(before), ...Object.keys(files)])].filter(
      (name) => name.startsWith('outputs/') && before[name] !== digestIn(files[name] ?? ''),
    );
  return { status: misses.length > 0 ? 'error' : 'success', problems: misses, metrics, differences };
}

/** `bundle` is an unpacked one, in whose `replay/` the node runs. */
export async function replayIssue(
  bundle: string,
  { signal, warn }: { readonly signal: AbortSignal; readonly warn: (message: string) => void },
): Promise<Replayed> {
  const note = checkedNote(bundle);
  const top = fs.realpathSync.native(bundle);
  const folder = path.join(top, 'replay');
  const places = new Map([
    [NODE_FOLDER, folder],
    [PROJECT_FOLDER, `${folder}/inputs`],
  ]);
  const known = (names: readonly string[]) =>
    names.flatMap((name) => {
      const value = places.get(name) ?? process.env[name];
      return value === undefined ? [] : [[name, value] as const];
    });
  const values = new Map(known(note.marks));
  const unset = [...new Set([...note.withheld, ...note.marks])].filter((name) => known([name]).length === 0);
  if (unset.length > 0) warn(`the bundle holds no value for ${unset.join(', ')}; set what the node needs`);

  const { files, ...written } = note.action;
  const action = {
    ...mapTexts(written, (text) => withMarksFilled(text, values)),
    programs: {},
    files: new Map(files.map((name) => [name, stagedFile(path.join(top, NODE, name), values)])),
  };
  const index = new FileIndex();
  const observer = new Observer(index);
  const request = { ...note.tool, env: { ...action.env, ...Object.fromEntries(known(note.withheld)) } };
  const { toolchain, problems } = await new ToolFinder(path.join(top, OWN_TOOLS), observer, {}).check(request);
  if (problems.length > 0) throw new ProjectError(problems.map((message) => ({ severity: 'error', message })));
  for (const [name, { version = null }] of toolchain.programs) {
    const theirs = note.versions[name] ?? null;
    if (theirs !== version) warn(`${name} is version ${version ?? '?'} here, and was ${theirs ?? '?'} in the bundle`);
  }
  const { driver } = (await loadDriver(note.task, new Stage(top, observer, []), observer)) ?? {};
  const work = { action, driver, folder, task: note.task, launch: { toolchain, threads: note.threads }, index };
  const finish = await execute(work, signal, { key: '', warn });
  return {
    node: note.node,
    folder,
    log: `${folder}/${logOf(action)}`,
    original: note.original,
    ...verdictOf(finish, note),
  };
}
