/** What must be known of a machine to tell its programs, and how this machine answers. */
import fs from 'node:fs';
import path from 'node:path';
import type { ToolRequest } from '../../compiler/project.ts';
import { CONTENT, type Observer } from '../observer.ts';
import type { State } from '../state.ts';
import type { Probe } from './probe.ts';
import { locateProgram, type Program, type Search } from './programs.ts';

export const MOST_SCRIPT_BYTES = 256 * 1024;

export interface Machine {
  /** The folder of the program that it goes `beside` is searched first. */
  locate(name: string, search: Search, beside?: Program): string | undefined;
  kindOf(file: string): 'executable' | 'file' | undefined;
  idOf(file: string): string;
  realPath(file: string): string;
  /** Undefined for a file that is no script. */
  scriptText(file: string): string | undefined;
  /** The lists of files of the Python packages under `home` that provide `module`. */
  pythonRecords(home: string, module: string): string[];
  version(program: Program, request: ToolRequest, search: Search): Promise<Probe>;
}

export class LocalMachine implements Machine {
  learnedVersions = false;
  private readonly observer: Observer;
  private readonly versions: State['versions'];
  private readonly probes = new Map<string, Promise<Probe>>();

  constructor(observer: Observer, versions: State['versions']) {
    this.observer = observer;
    this.versions = versions;
  }

  locate(name: string, search: Search, beside?: Program): string | undefined {
    const PATH = beside
      ? [path.dirname(this.realPath(beside.path)), search.env.PATH].join(path.delimiter)
      : search.env.PATH;
    return locateProgram(name, { ...search, env: { PATH } });
  }

  kindOf(file: string): 'executable' | 'file' | undefined {
    const { index } = this.observer;
    try {
      return index.isExecutable(file) ? 'executable' : index.kindOf(file) === 'file' ? 'file' : undefined;
    } catch {
      return undefined;
    }
  }

  idOf(file: string): string {
    return this.observer.ask(CONTENT, file);
  }

  realPath(file: string): string {
    return this.observer.realPath(file);
  }

  scriptText(file: string): string | undefined {
    if (this.observer.index.sizeOf(file) > MOST_SCRIPT_BYTES) return undefined;
    const bytes = fs.readFileSync(file);
    return (bytes[0] === 0x23 && bytes[1] === 0x21) || /\.(?:ba)?sh$/.test(file) ? bytes.toString() : undefined;
  }

  pythonRecords(home: string, module: string): string[] {
    const { index } = this.observer;
    const within = (folder: string, prefix: string) =>
      index
        .list(folder)
        .flatMap(({ name }) => (name.toLowerCase().startsWith(prefix) ? [path.join(folder, name)] : []));
    return within(path.join(home, 'lib'), 'python')
      .flatMap((python) =>
        ['site-packages', 'dist-packages'].flatMap((name) => within(`${python}/${name}`, `${module}-`)),
      )
      .map((folder) => path.join(folder, 'RECORD'))
      .filter((file) => index.kindOf(file) === 'file');
  }

  async version(program: Program, request: ToolRequest, { env }: Search): Promise<Probe> {
    const question = JSON.stringify([
      program.identity,
      request.vswitch,
      request.vregex,
      request.env,
      env.LD_LIBRARY_PATH,
    ]);
    // What stands behind a script can't be known for sure, so a script is asked every time.
    const version = program.isScript ? undefined : this.versions[question];
    if (version !== undefined) return { version };
    const probe =
      this.probes.get(question) ??
      import('./probe.ts').then(({ probeVersion }) => probeVersion(program.path, request, env));
    this.probes.set(question, probe);
    const answer = await probe;
    if ('version' in answer && !program.isScript)
      [this.versions[question], this.learnedVersions] = [answer.version, true];
    return answer;
  }
}
