/** A node's results as SiliconCompiler's client takes them: an archive of its folder, with a journal of what to set. */
import fs from 'node:fs';
import path from 'node:path';
import { create } from 'tar';
import { removeTree } from '../../cache/files.ts';
import type { Project } from '../../compiler/project.ts';
import type { NodeName, Outcome } from '../../executor/outcome.ts';
import { logOf } from '../../executor/plan/action.ts';
import { isData } from '../../formats/json.ts';
import { checkFolderNames } from '../job/house-rules.ts';
import type { JobContext } from '../job/main.ts';
import { designIn, entryAt, resultsName, settingAt } from './manifest.ts';
import { nodeStatusOf } from './progress.ts';

interface TheirNode {
  readonly step: string;
  readonly index: string;
  /** As `[step, index]`. */
  readonly inputs: readonly (readonly string[])[];
}

type Values = Readonly<Record<'metric' | 'record', Readonly<Record<string, unknown>>>>;

const OMISSIONS = 'not-carried-over.txt';

const namesUnder = (entry: unknown) => (isData(entry) ? Object.keys(entry).filter((name) => name !== 'default') : []);
const theirTime = (time: string | undefined) => time?.slice(0, 19).replace('T', ' ');

function nodesIn(manifest: unknown): TheirNode[] {
  const flow = entryAt(manifest, 'flowgraph', String(settingAt(manifest, 'option', 'flow')));
  return namesUnder(flow).flatMap((step) =>
    namesUnder(entryAt(flow, step)).map((index) => {
      const inputs = settingAt(flow, step, index, 'input');
      return { step, index, inputs: Array.isArray(inputs) ? (inputs as string[][]) : [] };
    }),
  );
}

export class Results {
  /** Otherwise it isn't known which nodes the client waits for, and it stops at the name of any other. */
  readonly isWholeFlow: boolean;
  private readonly context: JobContext;
  private readonly manifest: unknown;
  private readonly project: Project;
  private readonly omissions: readonly string[];
  private readonly design: string;
  private readonly jobname: string;
  /** By `step/index` of the project's node that gives their results. */
  private readonly served = new Map<string, TheirNode[]>();
  private readonly outcomes = new Map<string, NodeName & { readonly outcome: Outcome }>();
  private readonly open: Set<TheirNode>;

  constructor(
    context: JobContext,
    manifest: unknown,
    project: Project,
    steps: ReadonlyMap<string, string | undefined>,
    omissions: readonly string[],
  ) {
    [this.context, this.manifest, this.project, this.omissions] = [context, manifest, project, omissions];
    [this.design, this.jobname] = [designIn(manifest), String(settingAt(manifest, 'option', 'jobname'))];
    const nodes = nodesIn(manifest);
    checkFolderNames([this.design, this.jobname, ...nodes.flatMap(({ step, index }) => [step, index])]);
    this.open = new Set(nodes);
    this.isWholeFlow = ['from', 'to', 'prune'].every(
      (name) => [settingAt(manifest, 'option', name) ?? []].flat().length === 0,
    );
    for (const node of nodes) {
      const step = steps.get(node.step);
      if (step === undefined) continue;
      const name = `${step}/${node.index}`;
      this.served.set(name, [...(this.served.get(name) ?? []), node]);
    }
  }

  namesFor(node: NodeName): string[] {
    return this.servedBy(node).map(({ step, index }) => step + index);
  }

  add(node: NodeName, outcome: Outcome): void {
    const { metrics = {}, provenance, product } = outcome;
    const chosen = this.project.nodes[product?.selected ?? -1];
    const { starttime, endtime, toolversion, toolexitcode } = provenance ?? {};
    this.outcomes.set(`${node.step}/${node.index}`, { ...node, outcome });
    for (const theirs of this.servedBy(node)) {
      const inputnode = theirs.inputs.filter(
        ([step, index]) => !chosen || (step === chosen.step && index === chosen.index),
      );
      const times = { starttime: theirTime(starttime), endtime: theirTime(endtime) };
      const record = { status: nodeStatusOf(outcome), inputnode, toolversion, toolexitcode, ...times };
      this.pack(theirs, { metric: metrics, record }, node);
    }
  }

  /** For the nodes that sc's flow does without. Gives their names. */
  skipTheRest(): string[] {
    return [...this.open].map((node) => {
      this.pack(node, { metric: {}, record: { status: 'skipped', inputnode: node.inputs } });
      return node.step + node.index;
    });
  }

  private servedBy({ step, index }: NodeName): readonly TheirNode[] {
    return this.served.get(`${step}/${index}`) ?? [];
  }

  /** The node, after those before it that the client has no name for. */
  private partsOf(name: string, seen = new Set<string>()): (NodeName & { readonly outcome: Outcome })[] {
    const { nodes } = this.project;
    const nameAt = (place: number) => `${nodes[place]?.step ?? ''}/${nodes[place]?.index ?? ''}`;
    const inputs = nodes.find((_node, place) => nameAt(place) === name)?.inputs.map(nameAt) ?? [];
    const own = this.outcomes.get(name);
    seen.add(name);
    const before = inputs.flatMap((input) =>
      this.served.has(input) || seen.has(input) ? [] : this.partsOf(input, seen),
    );
    return own ? [...before, own] : before;
  }

  private writeLog(log: string, { step, index }: NodeName): void {
    for (const part of this.partsOf(`${step}/${index}`)) {
      const [file, { status, failure, reasons }] = [`${part.folder}/${logOf(part)}`, part.outcome];
      const cause = failure?.message ?? (status === 'blocked' ? reasons?.[0] : undefined);
      if (fs.existsSync(file) && isPlain(file)) fs.appendFileSync(log, fs.readFileSync(file));
      if (cause !== undefined) fs.appendFileSync(log, `${status} ${part.step}: ${cause}\n`);
    }
  }

  private nodeManifest({ step, index }: TheirNode, values: Values): string {
    const journal = Object.entries(values).flatMap(([root, named]) =>
      Object.entries(named)
        .filter(([name, value]) => value !== undefined && isData(entryAt(this.manifest, root, name, 'node')))
        .map(([name, value]) => ({ type: 'set', key: [root, name], value, field: 'value', step, index })),
    );
    for (const { key, value } of journal) {
      const byStep = entryAt(this.manifest, ...key, 'node') as Record<string, object | undefined>;
      const signature = Array.isArray(value) ? value.map(() => null) : null;
      byStep[step] = { ...byStep[step], [index]: { value, signature } };
    }
    return JSON.stringify({ ...(this.manifest as object), __journal__: journal });
  }

  private pack(theirs: TheirNode, values: Values, ours?: NodeName): void {
    const { order, folder } = this.context;
    const { step, index } = theirs;
    const scratch = `${folder.work}/packing`;
    const jobFolder = path.join(scratch, order.id, this.design, this.jobname);
    const target = path.join(jobFolder, step, index);
    removeTree(scratch);
    fs.mkdirSync(`${target}/outputs`, { recursive: true });
    if (ours) {
      for (const name of ['outputs', 'reports'].filter((each) => fs.existsSync(`${ours.folder}/${each}`)))
        fs.cpSync(`${ours.folder}/${name}`, `${target}/${name}`, { recursive: true, filter: isPlain });
      this.writeLog(`${target}/${logOf(theirs)}`, ours);
    }
    fs.writeFileSync(`${target}/outputs/${this.design}.pkg.json`, this.nodeManifest(theirs, values));
    if (this.omissions.length > 0) fs.writeFileSync(`${jobFolder}/${OMISSIONS}`, `${this.omissions.join('\n')}\n`);
    create({ file: `${scratch}/archive`, cwd: scratch, gzip: { level: 1 }, portable: true, sync: true }, [order.id]);
    const archive = `${folder.work}/${resultsName(step + index)}`;
    fs.mkdirSync(path.dirname(archive), { recursive: true });
    fs.renameSync(`${scratch}/archive`, archive);
    removeTree(scratch);
    this.open.delete(theirs);
  }
}

/** The client unpacks an archive unchecked, so it holds no link. */
function isPlain(file: string): boolean {
  const stats = fs.lstatSync(file);
  return stats.isFile() || stats.isDirectory();
}
