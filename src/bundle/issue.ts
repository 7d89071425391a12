/** Packs one node with all that its tool gets, for somebody else to run. */
import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import { digestIn, modeOf } from '../cache/digest.ts';
import { namesIn } from '../cache/files.ts';
import { ProjectError } from '../compiler/errors.ts';
import type { CompileRequest, Project, Task, ToolRequest } from '../compiler/project.ts';
import { stdlibFolder } from '../compiler/stdlib.ts';
import { STRICT_BASH } from '../executor/invocation.ts';
import { nodeLabel } from '../executor/labels.ts';
import { REPLAY } from '../executor/layout.ts';
import { itemAt } from '../executor/pass.ts';
import { SHELL, type Action, type StagedFile } from '../executor/plan/action.ts';
import { readOutput } from '../executor/plan/stage.ts';
import { readRecord, type NodeRecord } from '../executor/record.ts';
import { replayScript } from '../executor/replay.ts';
import type { FoundProgram } from '../executor/tools/toolchain.ts';
import type { FetchPolicy } from '../packages/policy.ts';
import { isWithin } from '../packages/tree-writer.ts';
import { Results } from '../report/latest.ts';
import { nodesNamed, nodesOf } from '../report/node-names.ts';
import { withoutSecrets } from '../report/settings.ts';
import { spansJobs } from '../report/summary.ts';
import { entriesUnder, packBundle, putFile, writeNote, type Packed } from './bundle-file.ts';
import { plansOfJob, type Plan, type PlannedNode } from './plans.ts';
import { ownPrograms } from './project-files.ts';
import { isText, mapTexts, markOf, privateVariables, Redaction } from './redaction.ts';

/** The folders of an issue bundle. */
export const NODE = 'node';
export const OWN_TOOLS = 'tools';
const ORIGINAL = 'original';

export interface IssueNote {
  readonly kind: 'issue';
  readonly node: { readonly design: string; readonly job: string; readonly step: string; readonly index: string };
  readonly platform: string;
  /** The version of each program, or null for one that tells none. */
  readonly versions: Readonly<Record<string, string | null>>;
  /** How the run with these inputs ended, if there was one. */
  readonly original?: Pick<NodeRecord, 'status' | 'failure' | 'errors' | 'metrics' | 'toolexitcode' | 'files'>;
  /** The variables that the node gets and whose values are left out, and all that marks stand for. */
  readonly withheld: readonly string[];
  readonly marks: readonly string[];
  readonly tool: ToolRequest;
  readonly task: Task;
  readonly threads: number;
  readonly action: Omit<Action, 'files' | 'programs'> & { readonly files: readonly string[] };
}

export interface IssueOptions {
  /** `step`, `step/index` or `job/step`. Default: the first node that failed. */
  readonly step?: string;
  /** Default: `<design>-<job>-<step>-issue.tar.gz`. */
  readonly file?: string;
  /** Variables whose values go into the bundle. */
  readonly keptVariables?: readonly string[];
}

function chosenNode(project: Project, step: string | undefined): number {
  const nodes = nodesOf(project);
  const hasFailed = (folder: string) => ['error', 'timeout'].includes(readRecord(folder)?.status ?? '');
  const named = step === undefined ? nodes : nodesNamed(nodes, step);
  if (step !== undefined && spansJobs(named))
    throw new ProjectError(`several jobs have the step "${step}"; name one, as in ${named[0]?.job ?? ''}/${step}`);
  const node = named.find(({ folder }) => hasFailed(folder)) ?? (step === undefined ? undefined : named[0]);
  if (!node) throw new ProjectError('no node has failed; name the step to pack, as in sc issue syn');
  return nodes.indexOf(node);
}

const withoutCredentials = (text: string) => String(withoutSecrets('', text));

/** As the tool finds it: the file behind a shared link, and unpacked where it would be. */
function stagedBytes({ id, from, content = '', shared, source, upstream }: StagedFile): Buffer {
  if (from === undefined) return Buffer.from((source ?? upstream) ? content : withoutCredentials(content));
  const bytes = Buffer.from(readOutput({ from, id }));
  return shared === 'unpacked' && bytes[0] === 0x1f && bytes[1] === 0x8b ? zlib.gunzipSync(bytes) : bytes;
}

class IssueWriter {
  readonly warnings: string[] = [];
  private readonly redaction: Redaction;
  private readonly changed: string[] = [];
  private readonly project: Project;
  private readonly node: PlannedNode & { readonly plan: Plan };
  private readonly request: ToolRequest;
  private readonly kept: readonly string[];
  private readonly folder: string;

  constructor(
    project: Project,
    node: IssueWriter['node'],
    request: ToolRequest,
    kept: readonly string[],
    folder: string,
  ) {
    [this.project, this.node, this.request, this.kept, this.folder] = [project, node, request, kept, folder];
    this.redaction = new Redaction(project, { kept, folder: node.folder, record: node.record });
  }

  write(design: string): void {
    const { project, node, request } = this;
    const { action, launch, task } = node.plan.work;
    for (const name of action.folders) fs.mkdirSync(path.join(this.folder, NODE, name), { recursive: true });
    for (const [name, file] of action.files) this.put(`${NODE}/${name}`, stagedBytes(file), modeOf(file.id), file.from);
    for (const file of ownPrograms(request, launch.toolchain, project.root).filter((own) => this.isOwn(own)))
      this.put(path.join(OWN_TOOLS, path.relative(project.root, file)), fs.readFileSync(file), 0o755);
    if (this.changed.length > 0)
      this.warnings.push(`private values were replaced in ${this.changed.slice(0, 5).join(', ')}`);

    const { tool, task: taskName, timeout, require, waived, strict, outputs, stdout, stderr } = task;
    const limits = { timeout, require, waived, strict, outputs, stdout, stderr, continue: task.continue };
    const withheld = privateVariables(request, taskName).flatMap(([name]) => (this.kept.includes(name) ? [] : name));
    const versions = Array.from(launch.toolchain.programs, ([name, { version }]) => [
      this.named(name),
      version ?? null,
    ]);
    const shown = this.shownAction(withheld);
    const note: Omit<IssueNote, 'marks'> = {
      kind: 'issue',
      node: { design, job: node.job, step: node.step, index: node.index },
      platform: `${process.platform} ${process.arch}`,
      versions: Object.fromEntries(versions) as IssueNote['versions'],
      original: this.writeOriginal(),
      withheld,
      tool: this.portableRequest(),
      task: { tool, task: taskName, driver: this.writeDriver(), ...limits },
      threads: launch.threads,
      action: { ...shown, files: [...action.files.keys()] },
    };
    putFile(path.join(this.folder, NODE, REPLAY), this.script({ ...action, ...shown }, withheld), 0o755);
    const whole: IssueNote = { ...note, marks: [...this.redaction.used].sort() };
    writeNote(this.folder, whole);
    if (withheld.length > 0)
      this.warnings.push(`the values of ${withheld.join(', ')} are left out; --keep-env NAME packs one`);
  }

  private readonly hide = (text: string) => withoutCredentials(this.redaction.fromText(text));

  private isOwn(file: string): boolean {
    return isWithin(this.project.root, path.resolve(this.project.root, file));
  }

  /** What came with sc or was fetched knows nothing of this machine, so a match in it is by chance. */
  private put(name: string, bytes: Buffer, mode: number, from = ''): void {
    const fetched = this.project.details.packages.flatMap(({ folder, isFetched }) => (isFetched ? folder : []));
    const isPublished = [stdlibFolder, ...fetched].some((folder) => isWithin(folder, from));
    const redacted = isPublished ? bytes : this.redaction.fromBytes(bytes);
    if (!redacted.equals(bytes)) this.changed.push(name);
    putFile(path.join(this.folder, name), redacted, mode | 0o200);
  }

  /** A program outside the project is looked for by its name alone. */
  private named(program: string): string {
    return program.includes('/') && (path.isAbsolute(program) || !this.isOwn(program))
      ? path.basename(program)
      : program;
  }

  private shownAction(withheld: readonly string[]): Omit<Action, 'files' | 'programs'> {
    const { step, task, folders, copies, metrics, outputs, checks, ...action } = this.node.plan.work.action;
    const env = Object.entries({ ...action.env, ...this.request.licenses }).filter(
      ([name]) => !withheld.includes(name),
    );
    const settings = mapTexts(action.settings, (text, keypath) => {
      const [, variable] = /\.(?:env|licenseserver)\.(\w+)$/.exec(keypath) ?? [];
      return variable === undefined || this.kept.includes(variable) ? this.hide(text) : markOf(variable);
    });
    return {
      ...{ step, task, folders, copies, metrics, outputs, checks, settings },
      env: mapTexts(Object.fromEntries(env), this.redaction.fromText),
      commands: action.commands.map((command) => ({
        ...command,
        program: this.named(command.program),
        args: command.args.map(this.hide),
      })),
      data: mapTexts(action.data, this.hide),
    };
  }

  private portableRequest(): ToolRequest {
    const { exe, programs, path: folder, install, ...request } = this.request;
    return {
      ...request,
      exe: exe && this.named(exe),
      programs: programs.map((name) => this.named(name)),
      path: folder !== undefined && !path.isAbsolute(folder) && this.isOwn(folder) ? folder : undefined,
      install: install && this.hide(install),
      // Trying another version is what a bundle is often for.
      versions: [],
      env: {},
      licenses: {},
      site: undefined,
    };
  }

  /** The driver reads the tool's log and reports, and so decides whether the node passes. */
  private writeDriver(): string | undefined {
    const { driver, task } = this.node.plan.work;
    if (!driver || task.driver === undefined) return undefined;
    const file = path.resolve(this.project.root, task.driver);
    const name = `driver${isWithin(stdlibFolder, file) ? '.mjs' : path.extname(file)}`;
    this.put(name, fs.readFileSync(file), 0o644, file);
    putFile(path.join(this.folder, 'package.json'), '{ "type": "module" }\n');
    return name;
  }

  private writeOriginal(): IssueNote['original'] {
    const { record, plan, folder } = this.node;
    if (record?.key !== plan.key || record.status === 'pending') {
      const why = record && record.key !== plan.key ? 'has changed since it last ran' : 'has not run to its end';
      this.warnings.push(`${nodeLabel(this.node, false)} ${why}, so the bundle holds its present inputs and no log`);
      return undefined;
    }
    const reports = entriesUnder(`${folder}/reports`, (entry) => entry.isFile()).map((name) => `reports/${name}`);
    for (const name of [...namesIn(folder).filter((each) => each.endsWith('.log')), ...reports]) {
      const bytes = this.redaction.fromBytes(fs.readFileSync(`${folder}/${name}`));
      putFile(path.join(this.folder, ORIGINAL, name), isText(bytes) ? withoutCredentials(bytes.toString()) : bytes);
    }
    const { status, failure, errors, metrics, toolexitcode } = record;
    const outputs = Object.entries(record.files ?? {}).filter(([name]) => name.startsWith('outputs/'));
    const files = record.files && Object.fromEntries(outputs.map(([name, id]) => [name, digestIn(id)]));
    return { status, ...mapTexts({ failure, errors }, this.hide), metrics, toolexitcode, files };
  }

  /** Needs no sc: it starts each program by its name, and passes on the withheld variables. */
  private script(action: Action, withheld: readonly string[]): string {
    const { launch } = this.node.plan.work;
    const { root } = this.project;
    const own = ownPrograms(this.request, launch.toolchain, root).filter((file) => this.isOwn(file));
    const started = (...argv: string[]): FoundProgram => ({ argv, place: '', identity: '', observations: [] });
    const programs = new Map([['(shell)', started('bash', ...STRICT_BASH)]]);
    for (const [name, { place, argv }] of launch.toolchain.programs) {
      const program = own.includes(place)
        ? `../${OWN_TOOLS}/${path.relative(root, place)}`
        : path.basename(argv.at(-1) ?? name);
      programs.set(this.named(name), started(program));
    }
    const commands = action.commands.map((each) => (each.program === SHELL ? { ...each, program: '(shell)' } : each));
    const env = Object.fromEntries(withheld.map((name) => [name, '']));
    const toolchain = { id: '', runtime: 'native', programs, projectEnv: {}, env } as const;
    return replayScript({ ...action, commands }, { toolchain, threads: launch.threads });
  }
}

export async function packIssue(
  request: CompileRequest,
  { step, file, keptVariables = [] }: IssueOptions = {},
  policy: FetchPolicy = {},
): Promise<Packed & { readonly file: string }> {
  const { project: whole } = await Results.open(request, policy);
  const chosen = chosenNode(whole, step);
  const job = itemAt(whole.jobs, itemAt(whole.nodes, chosen).job);
  const { project, nodes } = await plansOfJob(request, policy, whole, job);
  const { folder } = itemAt(nodesOf(whole), chosen);
  const place = nodes.findIndex((each) => each.folder === folder);
  const node = itemAt(nodes, place);
  const { plan, outcome } = node;
  if (!plan) {
    const why = outcome.failure?.message ?? outcome.reasons?.[0] ?? '';
    throw new ProjectError(`the inputs of ${nodeLabel(node, false)} are not known, so it can't be packed: ${why}`);
  }
  const name = file ?? `${job.design}-${node.job}-${nodeLabel(node, false).replace('/', '-')}-issue.tar.gz`;
  const tool = itemAt(project.tools, itemAt(project.nodes, place).tool);
  return packBundle(name, (into) => {
    const writer = new IssueWriter(project, { ...node, plan }, tool, keptVariables, into);
    writer.write(job.design);
    return Promise.resolve({ file: name, warnings: writer.warnings });
  });
}
