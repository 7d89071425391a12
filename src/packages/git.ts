/** Gets the files of one commit, through the installed git and so with the user's own credentials and proxy. */
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { errorCode } from '../cache/files.ts';
import type { Transfer } from './policy.ts';
import { PassingFailure, withRetries } from './retry.ts';
import { cachedMode, isWithin, targetOf } from './tree-writer.ts';

const SHORT_COMMIT = /^[0-9a-f]{7,39}$/;
const PASSING =
  /timed out|too slow|connection (?:reset|refused|closed)|failed to connect|couldn't connect|early EOF|hung up|empty reply|RPC failed|error: (?:5\d\d|408|429)|temporary failure/i;
/** Inside a git hook these point at the user's own repository. */
const OF_ANOTHER_REPOSITORY =
  /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|NAMESPACE|PREFIX|SHALLOW_FILE|DEFAULT_HASH|QUARANTINE_PATH|\w*OBJECT_DIRECTOR\w+)$/;
/** The files are the commit's own bytes, whatever the user's git would make of them. */
const NO_CONVERSION = '* -text -filter -ident -working-tree-encoding\n';
const SETTINGS = [
  'core.hooksPath=/dev/null',
  'core.symlinks=true',
  'core.fsmonitor=false',
  'gc.auto=0',
  'maintenance.auto=false',
];

function environment(): NodeJS.ProcessEnv {
  const { HTTP_PROXY } = process.env;
  return {
    // git reads this one in lower case only.
    http_proxy: HTTP_PROXY,
    GIT_TERMINAL_PROMPT: '0',
    GIT_HTTP_LOW_SPEED_LIMIT: '1',
    GIT_HTTP_LOW_SPEED_TIME: '60',
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OF_ANOTHER_REPOSITORY.test(name))),
    GIT_ALLOW_PROTOCOL: 'file:git:http:https:ssh',
    LC_ALL: 'C',
  };
}

function failureOf(complaint: string): Error {
  const lines = complaint
    .split(/[\r\n]+/)
    .filter((line) => /\S/.test(line) && !/\d+% \(|, done\.$|^remote: Total/.test(line));
  const message =
    lines
      .slice(0, 3)
      .join('\n')
      .replace(/^(?:fatal|error): /gm, '') || 'git failed';
  return PASSING.test(complaint) ? new PassingFailure(message) : new Error(message);
}

/** Everything that the project supplies comes after `--`, or is a commit in hexadecimal. */
export class GitRemote {
  private readonly url: string;
  private readonly scratch: string;
  private readonly transfer: Transfer;

  constructor(url: string, scratch: string, transfer: Transfer) {
    [this.url, this.scratch, this.transfer] = [url, scratch, transfer];
  }

  async open(): Promise<void> {
    await this.git('init', '--quiet', '--bare', '--template=');
    fs.mkdirSync(path.join(this.scratch, 'git', 'info'), { recursive: true });
    fs.writeFileSync(path.join(this.scratch, 'git', 'info', 'attributes'), NO_CONVERSION);
  }

  /** The commit that a tag, a branch or the start of a commit stands for. */
  async resolve(ref = 'HEAD'): Promise<string> {
    const names = [ref, `refs/tags/${ref}`, `refs/heads/${ref}`].flatMap((name) => [`${name}^{}`, name]);
    const listing = await this.remotely('ls-remote', '--', this.url, ...names);
    const commits = new Map(listing.split('\n').map((line) => [line.slice(41), line.slice(0, 40)]));
    let commit = names.map((name) => commits.get(name)).find(Boolean);
    if (commit === undefined && SHORT_COMMIT.test(ref)) {
      await this.fetchAll();
      commit = await this.commitOf(ref);
    }
    if (commit === undefined) throw new Error(`the repository has no branch, tag or commit "${ref}"`);
    return commit;
  }

  async export(commit: string, folder: string, ref?: string): Promise<void> {
    // Not every server gives out one commit, or a shallow history.
    for (const wanted of [commit, ...(ref?.startsWith('refs/') ? [ref] : [])]) {
      if (await this.commitOf(commit)) break;
      await this.remotely('fetch', '--progress', '--no-tags', '--depth=1', '--', this.url, wanted).catch(
        (error: unknown) => {
          this.transfer.signal?.throwIfAborted();
          if (error instanceof Error && error.cause instanceof PassingFailure) throw error;
        },
      );
    }
    if (!(await this.commitOf(commit))) await this.fetchAll();
    if (!(await this.commitOf(commit))) throw new Error(`the repository has no commit ${commit}`);
    fs.mkdirSync(folder);
    await this.git(`--work-tree=${folder}`, 'read-tree', '--reset', '-u', '--no-recurse-submodules', commit);
    seal(fs.realpathSync.native(folder));
  }

  private async fetchAll(): Promise<void> {
    const deepen = fs.existsSync(path.join(this.scratch, 'git', 'shallow')) ? ['--unshallow'] : [];
    const refs = ['+refs/heads/*:refs/heads/*', '+refs/tags/*:refs/tags/*'];
    await this.remotely('fetch', '--progress', ...deepen, '--', this.url, ...refs);
  }

  private async commitOf(hexadecimal: string): Promise<string | undefined> {
    return (await this.git('rev-parse', '--verify', `${hexadecimal}^{commit}`).catch(() => undefined))?.trim();
  }

  private remotely(...args: string[]): Promise<string> {
    return withRetries(() => this.git(...args), this.transfer);
  }

  private git(...args: string[]): Promise<string> {
    const { signal, onProgress } = this.transfer;
    const settings = SETTINGS.flatMap((setting) => ['-c', setting]);
    const child = spawn('git', [`--git-dir=${path.join(this.scratch, 'git')}`, ...settings, ...args], {
      cwd: this.scratch,
      env: environment(),
      stdio: ['ignore', 'pipe', 'pipe'],
      signal,
    });
    let [output, complaint] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (output += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaint += text;
      const percent = [...text.matchAll(/(?:Receiving|Unpacking) objects: +(\d+)%/g)].at(-1)?.[1];
      if (percent !== undefined) onProgress({ fraction: Number(percent) / 100 });
    });
    return new Promise((resolve, reject) => {
      child.on('error', (error) =>
        reject(errorCode(error) === 'ENOENT' ? new Error('git was not found on PATH') : error),
      );
      child.on('close', (status) => (status === 0 ? resolve(output) : reject(failureOf(complaint))));
    });
  }
}

/** A link that leads outside would bring in what no pin covers. Repositories do have stray ones, so they are just left out. */
function seal(root: string, folder = root): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const place = path.join(folder, entry.name);
    if (entry.isDirectory()) seal(root, place);
    else if (entry.isFile()) fs.chmodSync(place, cachedMode(fs.statSync(place).mode));
    else if (!isWithin(root, targetOf(place) ?? '')) fs.unlinkSync(place);
  }
}
