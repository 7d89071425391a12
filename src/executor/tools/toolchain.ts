/** Finds the programs that a node needs, native or embedded, and checks them before anything runs. */
import fs from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../compiler/errors.ts';
import type { ToolRequest } from '../../compiler/project.ts';
import { isAcceptedVersion } from '../../formats/versions.ts';
import { CONTENT, type Observations, type Observer } from '../observer.ts';
import type { State } from '../state.ts';
import { passedEnvironment, projectEnvironment } from './environment.ts';
import { LocalMachine, type Machine } from './machine.ts';
import { identifyProgram, type Program, type Search } from './programs.ts';
import type { RemoteTools } from './remote-machine.ts';

export interface FoundProgram {
  /** What starts it. */
  readonly argv: readonly string[];
  /** For people: its path, or its package. */
  readonly place: string;
  readonly version?: string;
  readonly identity: string;
  readonly observations: Observations;
}

export interface Toolchain {
  /** Changes with any of the programs. */
  readonly id: string;
  readonly runtime: 'native' | 'embedded';
  /** The tool is under its own name, helpers and `programs` under theirs. */
  readonly programs: ReadonlyMap<string, FoundProgram>;
  /** What the project sets, and the whole environment. */
  readonly projectEnv: Readonly<Record<string, string>>;
  readonly env: Readonly<Record<string, string>>;
  /** Given when the programs are those of compute nodes or of a container. */
  readonly remote?: RemoteTools;
}

export interface ToolCheck {
  readonly toolchain: Toolchain;
  readonly problems: readonly string[];
  /** Why an installed tool was passed over for the embedded one. */
  readonly notice?: string;
}

interface Place extends Search {
  readonly machine: Machine;
}

type Attempt = (FoundProgram & { readonly program?: Program }) | { readonly problem: string; readonly absent?: true };

export class ToolFinder {
  private readonly root: string;
  private readonly observer: Observer;
  private readonly here: LocalMachine;
  private readonly passed = passedEnvironment();

  constructor(root: string, observer: Observer, versions: State['versions']) {
    this.root = root;
    this.observer = observer;
    this.here = new LocalMachine(observer, versions);
  }

  get learnedVersions(): boolean {
    return this.here.learnedVersions;
  }

  async check(request: ToolRequest, machine: Machine = this.here): Promise<ToolCheck> {
    const projectEnv = projectEnvironment(request, this.root);
    const search = { root: this.root, env: { ...this.passed, ...projectEnv }, observer: this.observer, machine };
    const programs = new Map<string, FoundProgram>();
    const problems: string[] = [];
    let notice;
    let tool: Program | undefined;
    let runtime: Toolchain['runtime'] = 'native';
    if (request.exe !== undefined || request.embedded) {
      const native =
        request.runtime === 'embedded' || request.exe === undefined
          ? undefined
          : await this.firstSuitable(request, [request.exe, ...request.aliases], search);
      const mayEmbed = request.runtime !== 'native' && (!native || 'problem' in native);
      const embedded = mayEmbed && request.embedded ? this.embedded(request, request.embedded, machine) : undefined;
      const found = [native, embedded].find((attempt) => attempt && 'argv' in attempt);
      const causes = [native, embedded].flatMap((attempt) =>
        attempt && 'problem' in attempt ? [attempt.problem] : [],
      );
      if (found && 'argv' in found) programs.set(request.name, found);
      else problems.push([`${request.name}: ${causes.join('\n')}`, this.installHint(request)].join('\n'));
      if (found && 'argv' in found) tool = found.program;
      if (found && found === embedded) runtime = 'embedded';
      if (runtime === 'embedded' && native && 'problem' in native && !native.absent)
        notice = `using the embedded ${request.name}, since ${native.problem}`;
    }
    for (const name of runtime === 'native' ? request.helpers : []) {
      const helper = this.find(name, search, tool);
      if ('path' in helper) programs.set(name, asFound(helper));
    }
    for (const name of request.programs) {
      const program = this.find(name, search);
      if ('path' in program) programs.set(name, asFound(program));
      else problems.push(`${program.problem}\nA step names it under "programs": install it, or put its folder on PATH`);
    }
    const id = Array.from(programs, ([name, { version = '', identity }]) => `${name} ${version} ${identity}`).join(
      '\n',
    );
    return { toolchain: { id, runtime, programs, projectEnv, env: search.env }, problems, notice };
  }

  private installHint({ name, exe = name, install }: ToolRequest): string {
    // A whole sentence needs no lead-in.
    if (install !== undefined && /^[A-Z][a-z]/.test(install)) return install;
    return `To install it: ${install ?? `put ${exe} on PATH, or name its folder in tool.${name}.path`}`;
  }

  private find(name: string, search: Place, beside?: Program): Program | { problem: string; absent?: true } {
    const file = search.machine.locate(name, search, beside);
    try {
      if (file !== undefined) return identifyProgram(name, file, search, search.machine);
    } catch (error) {
      return { problem: `${name} can't be read: ${messageOf(error)}` };
    }
    if (!name.includes('/')) return { problem: `${name} was not found on PATH`, absent: true };
    return {
      problem: search.machine.kindOf(path.resolve(this.root, name))
        ? `${name} is not an executable file`
        : `${name} was not found`,
    };
  }

  private async firstSuitable(request: ToolRequest, names: readonly string[], search: Place): Promise<Attempt> {
    const problems: string[] = [];
    for (const name of names) {
      const attempt = await this.native(request, name, search);
      if ('argv' in attempt) return attempt;
      if (!attempt.absent) problems.push(attempt.problem);
    }
    if (problems.length > 0) return { problem: problems.join('\n') };
    return { problem: `${names.join(' or ')} was not found on PATH`, absent: true };
  }

  private async native(request: ToolRequest, exe: string, search: Place): Promise<Attempt> {
    const program = this.find(exe, search);
    if ('problem' in program) return program;
    if (request.vswitch.length === 0) return { ...asFound(program), program };
    const answer = await search.machine.version(program, request, search);
    if ('problem' in answer) return { problem: `${program.path} ${answer.problem}` };
    return versionProblem(program.path, answer.version, request) ?? { ...asFound(program), ...answer, program };
  }

  private embedded(
    request: ToolRequest,
    { package: name, command }: NonNullable<ToolRequest['embedded']>,
    machine: Machine,
  ): Attempt {
    const { createRequire } = process.getBuiltinModule('node:module');
    let entry;
    try {
      entry = createRequire(import.meta.filename).resolve(name, {
        paths: [import.meta.dirname, this.root],
      });
    } catch {
      return { problem: `the npm package ${name} is not installed` };
    }
    let folder = path.dirname(entry);
    while (!fs.existsSync(`${folder}/package.json`) && folder !== path.dirname(folder)) folder = path.dirname(folder);
    const { version } = JSON.parse(fs.readFileSync(`${folder}/package.json`, 'utf8')) as { version: string };
    const files = [process.execPath, `${import.meta.dirname}/embedded-tool.mjs`, entry];
    const [unseen] = machine === this.here ? [] : files.filter((file) => !machine.kindOf(file));
    if (unseen !== undefined) return { problem: `the embedded ${request.name} can't run there without ${unseen}` };
    const [id, argv] = [machine.idOf(entry), [...files, command]];
    const found = {
      argv,
      place: name,
      version,
      identity: `${name} ${command} ${id.slice(0, 64)}`,
      observations: [CONTENT + entry, id],
    };
    return versionProblem(`the embedded ${request.name}`, version, request) ?? found;
  }
}

function asFound({ path: file, identity, observations }: Program): FoundProgram {
  return { argv: [file], place: file, identity, observations };
}

function versionProblem(what: string, version: string, { versions }: ToolRequest): Attempt | undefined {
  if (isAcceptedVersion(version, versions)) return undefined;
  return {
    problem: `${what} is version ${version}, and ${versions.join(' or ')} is needed (option.novercheck lifts this)`,
  };
}
