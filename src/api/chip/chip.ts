/** One job, set up by calls in place of a project file. It is compiled and built as that file would be. */
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { statIfPresent } from '../../cache/files.ts';
import { ProjectError } from '../../compiler/errors.ts';
import type { CompileRequest, Project } from '../../compiler/project.ts';
import { setAt } from '../../exchange/data.ts';
import { projectYaml } from '../../exchange/draft.ts';
import { innerPath } from '../../exchange/entries.ts';
import { realFolder } from '../../exchange/places.ts';
import { viewersOf } from '../../report/viewers.ts';
import { ValueError } from '../errors.ts';
import { nodeNamed } from '../schema/cell.ts';
import { writeManifest } from '../schema/manifests.ts';
import { keysOf, Schema, splitOptions } from '../schema/schema.ts';
import type { Keypath, NodeOptions } from '../schema/types.ts';
import { Session } from '../session.ts';
import type { BuildResult, FetchOptions, RunOptions } from '../types.ts';
import { applyCmdline } from './cmdline.ts';
import { Files } from './files.ts';
import { FlowEditor, stepsOf } from './flow-editing.ts';
import { flowgraphOf } from './flowgraph.ts';
import { importModule, type ModuleKind } from './imports.ts';
import { addFile, addFileList } from './inputs.ts';
import { readModules, run } from './running.ts';
import { Setup } from './setup.ts';
import type {
  CheckOptions,
  ChipOptions,
  CmdlineOptions,
  FileOptions,
  Flowgraph,
  FlowRange,
  Module,
  NodeInJob,
  Showtool,
  Task,
} from './types.ts';

const SECONDS_IN_A_NANOSECOND = 1e-9;

const reports = () => import('./reports.ts');

function verdict(problems: readonly string[], { onProblem }: CheckOptions): boolean {
  for (const problem of problems) onProblem?.(problem);
  return problems.length === 0;
}

export class Chip extends Schema {
  /** @internal */
  readonly kind: ModuleKind = 'chip';
  /** @internal */
  readonly setup: Setup;
  /** @internal */
  enablesItself = false;
  private readonly hasFolder: boolean;

  constructor(design: string, { folder }: ChipOptions = {}) {
    super();
    if (typeof design !== 'string' || design === '') throw new ValueError('a name is needed, as in new Chip("blinky")');
    this.setup = new Setup(this.store, realFolder(folder ?? '.'));
    this.hasFolder = folder !== undefined;
    this.set('design', design);
  }

  get design(): string {
    return this.get('design') ?? '';
  }

  /** The top module: `option.entrypoint`, or else the design. */
  top(node: NodeOptions = {}): string {
    return this.get('option', 'entrypoint', node) ?? this.design;
  }

  error(message: string): never {
    throw new ProjectError(message);
  }

  override copy(): Chip {
    const copy = new Chip(this.design, { folder: this.setup.folder });
    copy.store.root = this.store.root.copy();
    if (this.setup.use.length > 0) copy.setup.useModules(...this.setup.use);
    return copy;
  }

  /** The project file that says the same. Its paths count from the chip's folder. */
  toYaml(): string {
    return this.setup.yaml();
  }

  /** With `abspath`, paths are written as `findFiles` gives them. */
  override writeManifest(file: string, { abspath, ...node }: NodeOptions & { abspath?: boolean } = {}): void {
    const entries = abspath ? new Files(this.setup).absoluteEntries() : this.store.entries();
    writeManifest(this.store, this.pathOf(file), entries, nodeNamed(node));
  }

  /** Files each path by its extension. A `.f` list is read at once. */
  input(files: string | readonly string[], options: FileOptions = {}): void {
    for (const file of [files].flat()) addFile(this.setup, 'input', file, options);
  }

  output(files: string | readonly string[], options: FileOptions = {}): void {
    for (const file of [files].flat()) addFile(this.setup, 'output', file, options);
  }

  importFlist(file: string, options: Pick<FileOptions, 'package'> = {}): void {
    addFileList(this.setup, file, options.package);
  }

  /** The period and the jitter are in nanoseconds. */
  clock(pin: string, period: number, { jitter = 0, mode = 'global' }: { jitter?: number; mode?: string } = {}): void {
    if (!(period > 0)) throw new ValueError(`the period of ${pin} must be a number of nanoseconds above 0`);
    const spread = (time: number) => Array<number>(3).fill(Number((time * SECONDS_IN_A_NANOSECOND).toPrecision(15)));
    this.store.set(['datasheet', 'pin', pin, 'tjitter', mode], spread(jitter));
    this.store.set(['datasheet', 'pin', pin, 'tperiod', mode], spread(period));
    this.store.set(['datasheet', 'pin', pin, 'type', mode], 'clock');
  }

  /** A module that is named lies beneath the chip's own values, whenever it is used. An object is copied in. */
  use(module: Module): void {
    if (typeof module === 'string') this.setup.useModules(module);
    else if (typeof module === 'function') this.use(module(this) ?? []);
    else if (Array.isArray(module)) for (const each of module as Module[]) this.use(each);
    else if (module instanceof Chip) {
      importModule(this.setup, module.setup, module.kind, module.hasFolder || module.kind === 'chip');
      if (module.enablesItself && !this.get('option', 'library').includes(module.design))
        this.add('option', 'library', module.design);
    } else throw new ValueError("use takes a module's name, a module object, a function, or a list of these");
  }

  /** As `use`, but a bare name is a standard target's. */
  loadTarget(target: Module): void {
    this.use(typeof target === 'string' && /^\w+$/.test(target) ? `targets/${target}` : target);
  }

  /** In every `option.library`, or in the one that a step sees. Without a replacement, the library is taken out. */
  swapLibrary(library: string, replacement: string | undefined, node: NodeOptions = {}): void {
    const swap = (keypath: readonly string[], at: NodeOptions) => {
      const used = this.store.get(keypath, at) as string[];
      const swapped = used.flatMap((name) => (name === library ? (replacement ?? []) : name));
      if (used.includes(library)) this.store.set(keypath, [...new Set(swapped)], at);
    };
    if (node.step !== undefined) {
      swap(['option', 'library'], node);
      return;
    }
    for (const [keypath, { slots }] of [...this.store.cells(['option', 'library']), ...this.store.cells(['library'])])
      if (innerPath(keypath).join('.') === 'option.library') for (const slot of slots) swap(keypath, nodeNamed(slot));
  }

  /** A folder, a repository or an archive, for `package` and `pkg://`. `import.meta.url` stands for the script's folder. */
  registerSource(name: string, address: string, { ref, clobber }: { ref?: string; clobber?: boolean } = {}): void {
    const named = address.startsWith('file://') ? fileURLToPath(address) : address;
    const isScript = !/\.(?:tar|tgz|gz|bz2|xz|zip|bundle)$/i.test(named) && statIfPresent(this.pathOf(named))?.isFile();
    if (!this.set('package', 'source', name, 'path', isScript ? path.dirname(named) : named, { clobber })) return;
    if (ref === undefined) this.unset('package', 'source', name, 'ref');
    else this.set('package', 'source', name, 'ref', ref);
  }

  /** Gives files with this extension to a viewer that is named, or to commands of one's own. */
  registerShowtool(extension: string, tool: string | Showtool): void {
    const name = typeof tool === 'string' ? tool : `show-${extension}`;
    const keypath = ['option', 'viewer', name];
    const own = this.store.get([...keypath, 'extensions']) as string[];
    const standard = viewersOf({}, this.setup.folder).find((viewer) => viewer.name === name);
    if (typeof tool === 'string' && !standard && own.length === 0) throw new ValueError(`unknown viewer "${tool}"`);
    for (const [key, command] of typeof tool === 'string' ? [] : Object.entries(tool))
      this.store.set([...keypath, key], command);
    this.store.set(
      [...keypath, 'extensions'],
      [...new Set([...(own.length > 0 ? own : (standard?.extensions ?? [])), extension])],
    );
  }

  /** Applies SiliconCompiler's switches, and gives the values of the script's own. */
  createCmdline(options: CmdlineOptions = {}): Record<string, string | boolean | undefined> {
    return applyCmdline(this, options);
  }

  node(flow: string, step: string, task: Task, { index = 0 }: Pick<NodeOptions, 'index'> = {}): void {
    new FlowEditor(this.setup, flow).addNode([step, String(index)], task);
  }

  edge(
    flow: string,
    tail: string,
    head: string,
    indexes: { tailIndex?: string | number; headIndex?: string | number } = {},
  ): void {
    const { tailIndex = 0, headIndex = 0 } = indexes;
    new FlowEditor(this.setup, flow).addEdge([tail, String(tailIndex)], [head, String(headIndex)]);
  }

  /** Copies another flow's nodes into a flow. With a name, each step becomes `<name>.<step>`. */
  graph(flow: string, subflow: string, { name }: { name?: string } = {}): void {
    new FlowEditor(this.setup, flow).addFlow(subflow, name);
  }

  /** Takes out a step, or one index of it, and joins its neighbours. */
  removeNode(flow: string, step: string, { index }: Pick<NodeOptions, 'index'> = {}): void {
    new FlowEditor(this.setup, flow).removeNode(step, index?.toString());
  }

  /** A flow, by default the chip's, whole or as far as a range leaves it. */
  flowgraph({ flow = this.setup.flow(), ...range }: FlowRange & { readonly flow?: string } = {}): Flowgraph {
    if (flow === undefined) throw new ProjectError('option.flow is not set');
    return flowgraphOf(this.setup, flow, range);
  }

  /** Rejects with a TaskError when a node fails. Afterwards the chip holds the metrics and records. */
  run(options: RunOptions = {}): Promise<BuildResult> {
    return run(this.setup, options);
  }

  getBuilddir(): string {
    return new Files(this.setup).builddir();
  }

  /** The folder of the job, or of one of its nodes. */
  getWorkdir(node: NodeOptions & NodeInJob = {}): string {
    return new Files(this.setup).workdir(node);
  }

  findNodeFile(file: string, step: string, node: NodeInJob = {}): string | undefined {
    const found = path.join(this.getWorkdir({ ...node, step }), file);
    return fs.existsSync(found) ? found : undefined;
  }

  /** A step's `outputs/<top>.<filetype>`. */
  findResult(filetype: string, step: string, node: NodeInJob = {}): string | undefined {
    return this.findNodeFile(`outputs/${this.top({ step, index: node.index ?? 0 })}.${filetype}`, step, node);
  }

  /** Absolute paths, with variables and globs expanded. With `missingOk`, what is not there is left out. */
  findFiles(...args: Keypath | [...Keypath, NodeOptions & NodeInJob & { readonly missingOk?: boolean }]): string[];
  findFiles(...args: unknown[]): string[] {
    const [keypath, options] = splitOptions<NodeInJob>(args);
    return new Files(this.setup).find(this.keysIn(keypath, options), options);
  }

  /** Throws when a file no longer has its `filehash`, unless `check` is false, and stores them, unless `update` is. */
  hashFiles(
    ...args: Keypath | [...Keypath, NodeOptions & { readonly update?: boolean; readonly check?: boolean }]
  ): string[];
  hashFiles(...args: unknown[]): string[] {
    const [keypath, options] = splitOptions<NodeOptions>(args);
    return new Files(this.setup).hash(keysOf(keypath), options);
  }

  checkFilepaths(options: CheckOptions = {}): boolean {
    return verdict(new Files(this.setup).problems(), options);
  }

  /** Compiles the chip as `sc compile` does, and so fetches its sources. */
  async checkManifest(options: CheckOptions & FetchOptions = {}): Promise<boolean> {
    let problems: string[];
    try {
      await readModules(this.setup, options);
      const { project } = await new Session(this.setup.request(), options).compile();
      problems = project.nodes.length > 0 ? [] : ['there is no flow to run'];
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      problems = error.diagnostics.flatMap(({ severity, message }) => (severity === 'error' ? message : []));
    }
    return verdict(problems, options);
  }

  /** As `sc check`: a result that is stale is no evidence. With `checkOk`, each item needs its `ok` too. */
  async checkChecklist(
    standard: string,
    options: CheckOptions & { items?: readonly string[]; checkOk?: boolean } = {},
  ): Promise<boolean> {
    const request = this.setup.request();
    return verdict(
      await (await reports()).checklistProblems(request, standard, options.items, options.checkOk ?? false),
      options,
    );
  }

  async summary(
    options: { format?: 'text' | 'markdown' | 'csv' | 'json'; allMetrics?: boolean } = {},
  ): Promise<string> {
    const request = this.setup.request();
    return (await reports()).summary(request, options.format ?? 'text', options.allMetrics ?? false);
  }

  /** Writes a PNG or SVG picture of the result, and gives its path. */
  async snapshot(file = `${this.design}.png`): Promise<string> {
    const request = this.setup.request();
    return (await reports()).snapshot(request, this.pathOf(file));
  }

  /** Opens a file, by default the latest result that a viewer takes. `screenshot` is true, or the picture's path. */
  async show(file?: string, options: { screenshot?: boolean | string; extension?: string } = {}): Promise<string> {
    const request = this.setup.request();
    return (await reports()).show(request, { ...options, file: file && this.pathOf(file) });
  }

  /** It follows the chip as it is now set up, and keeps the process alive until it is closed. */
  async dashboard({ port }: { port?: number } = {}): Promise<{ readonly url: string; close(): void }> {
    const request = this.setup.request();
    const [{ serveDashboard }, { Survey }] = await Promise.all([
      import('../../dashboard/server.ts'),
      import('../../dashboard/survey.ts'),
    ]);
    return serveDashboard(new Survey(request), port);
  }

  /** As SVG, PNG, DOT or Mermaid, by the file's name. */
  async writeFlowgraph(file: string, { flow }: { flow?: string } = {}): Promise<void> {
    const project = await this.compiled(flow);
    await (await reports()).writeGraph(project, this.pathOf(file), 'flow');
  }

  async writeDependencygraph(file: string): Promise<void> {
    const project = await this.compiled();
    await (await reports()).writeGraph(project, this.pathOf(file), 'libraries');
  }

  /** Copies all that the chip reads into a new folder, and gives the path of the project file there. */
  async collect(folder = `${this.design}_collected`, { onEvent }: Pick<FetchOptions, 'onEvent'> = {}): Promise<string> {
    const request = this.setup.request();
    const { collectProject } = await import('../../bundle/project.ts');
    const { note, warnings } = await collectProject(request, this.pathOf(folder));
    for (const message of warnings) onEvent?.({ type: 'warning', message });
    return path.join(this.pathOf(folder), note.project);
  }

  /** Packs the job's records, logs, outputs and reports, and gives the archive's path. */
  async archive(
    options: NodeOptions & Pick<FetchOptions, 'onEvent'> & { file?: string; include?: readonly string[] } = {},
  ): Promise<string> {
    const { step, index, include, onEvent } = options;
    const request = this.setup.request();
    const file = this.pathOf(options.file ?? `${this.design}_${path.basename(this.getWorkdir())}.tgz`);
    const steps = step === undefined ? undefined : [index === undefined ? step : `${step}/${index}`];
    const { warnings } = await (await import('../../bundle/job.ts')).archiveJobs(request, file, { steps, include });
    for (const message of warnings) onEvent?.({ type: 'warning', message });
    return file;
  }

  /** @internal */
  override pathOf(file: string): string {
    return path.resolve(this.setup.folder, file);
  }

  private async compiled(flow?: string): Promise<Project> {
    let request: CompileRequest;
    if (flow === undefined) request = this.setup.request();
    else {
      stepsOf(this.setup, flow);
      const { document } = this.setup.draft(flow);
      for (const [name, value] of Object.entries({ flow, from: [], to: [], prune: [] }))
        setAt(document, ['option', name], value);
      request = this.setup.request(projectYaml({ document }));
    }
    return (await new Session(request, {}).compile()).project;
  }
}
