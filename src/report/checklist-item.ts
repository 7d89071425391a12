/** Judges one item of a checklist. */
import fs from 'node:fs';
import path from 'node:path';
import type { ChecklistItem } from '../compiler/checklists.ts';
import { isJobPath, partsOfJobPath } from '../compiler/job-paths.ts';
import { stringAt, valueAt, wordsOf, type Criterion, type Tree } from '../compiler/project.ts';
import { judge } from '../executor/judge.ts';
import { logOf } from '../executor/plan/action.ts';
import { decodeText } from '../formats/text.ts';
import { labelOf, type Results } from './checklist-evidence.ts';
import { ANY, type Match, type NodeId } from './checklist-tasks.ts';

export interface Check extends NodeId {
  readonly criterion: string;
  readonly metric: string;
  readonly value: number;
  readonly status: 'met' | 'waived' | 'missed';
  /** The file that the value was read from, or else the node's log. */
  readonly report?: string;
  readonly waivers: readonly string[];
}

export interface JudgedItem {
  readonly name: string;
  readonly description?: string;
  readonly requirement?: string;
  readonly rationale: readonly string[];
  readonly dataformat?: string;
  readonly status: 'passed' | 'waived' | 'failed';
  /** Its `ok` is set. */
  readonly signed: boolean;
  /** Why it failed. */
  readonly problems: readonly string[];
  /** The nodes whose results were good to use. */
  readonly nodes: readonly NodeId[];
  readonly checks: readonly Check[];
  readonly reports: readonly string[];
}

/** An item, with the nodes that it names. */
export interface Case {
  readonly item: ChecklistItem;
  readonly tree: Tree;
  readonly matches: readonly Match[];
  /** For each report and waiver that a node made, that node. */
  readonly makers: ReadonlyMap<string, Match>;
}

/** No larger file is taken to be blank. */
const LARGEST_BLANK = 4096;

function fileProblem(file: string): string | undefined {
  try {
    const isBlank = fs.statSync(file).size <= LARGEST_BLANK && decodeText(fs.readFileSync(file)).trim() === '';
    return isBlank ? 'is empty' : undefined;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'does not exist' : "can't be read";
  }
}

export class ItemJudge {
  private readonly problems = new Set<string>();
  private readonly subject: Case;
  private readonly results: Results;
  private readonly root: string;

  constructor(subject: Case, results: Results, root: string) {
    [this.subject, this.results, this.root] = [subject, results, root];
  }

  verdict(requireOk: boolean): JudgedItem {
    const { item, tree, matches } = this.subject;
    const named = matches.flatMap((match) => this.nodesOf(match));
    const nodes = [...new Map(named.map((node) => [labelOf(node), node])).values()];
    const usable = nodes.filter((node) => this.evidenceOf(node));
    const checks = item.criteria.flatMap((criterion) => this.check(criterion, usable, usable.length === nodes.length));
    const reports = this.documents('report');
    if (nodes.length === 0) this.demandEvidence();
    if (item.ok === false || (requireOk && !item.ok)) this.problems.add('nobody has signed it off with ok: true');
    const isWaived = checks.some(({ status }) => status === 'waived');
    return {
      name: item.name,
      description: stringAt(tree, 'description'),
      requirement: stringAt(tree, 'requirement'),
      rationale: wordsOf(valueAt(tree, 'rationale')),
      dataformat: stringAt(tree, 'dataformat'),
      status: this.problems.size > 0 ? 'failed' : isWaived ? 'waived' : 'passed',
      signed: item.ok === true,
      problems: [...this.problems],
      nodes: usable,
      checks,
      reports,
    };
  }

  /** Without a node, only a report can speak for an item, and only for one that sets no limits. */
  private demandEvidence(): void {
    const { item, tree } = this.subject;
    const keypath = `checklist.${item.standard}.${item.name}`;
    const steps = [...new Set(item.tasks.map(({ step }) => step))].join(' or ');
    const lacks = (text: string) => this.problems.add(`no evidence: ${text}`);
    if (item.tasks.length > 0) lacks(`found no step ${steps}; name the nodes in ${keypath}.task`);
    else if (item.criteria.length > 0) lacks(`name the nodes that its criteria apply to in ${keypath}.task`);
    else if (wordsOf(valueAt(tree, 'report')).length === 0) lacks(`name a document in ${keypath}.report`);
  }

  private nodesOf({ pattern, nodes }: Match): readonly NodeId[] {
    return pattern.index === ANY ? this.results.chosen(nodes) : nodes;
  }

  private evidenceOf(node: NodeId) {
    const evidence = this.results.of(node);
    if ('result' in evidence) return evidence;
    this.problems.add(evidence.problem);
    return undefined;
  }

  /** Of the nodes that `*` finds as steps, only some need measure the metric. */
  private check(criterion: Criterion, nodes: readonly NodeId[], areAll: boolean): Check[] {
    const { metric } = criterion;
    const named = this.subject.matches.filter(({ pattern }) => pattern.step !== ANY);
    const mustMeasure = new Set(named.flatMap((match) => match.nodes.map(labelOf)));
    const checks = nodes.flatMap((node) => {
      const check = this.checkNode(criterion, node);
      if (!check && mustMeasure.has(labelOf(node))) this.problems.add(`${labelOf(node)} did not measure ${metric}`);
      return check ?? [];
    });
    if (checks.length === 0 && nodes.length > 0 && areAll && mustMeasure.size === 0)
      this.problems.add(`no node measured ${metric}`);
    return checks;
  }

  private checkNode(criterion: Criterion, node: NodeId): Check | undefined {
    const { metric, text } = criterion;
    const evidence = this.evidenceOf(node);
    const value = evidence?.result.metrics[metric];
    if (!evidence || value === undefined) return undefined;
    const { result, folder } = evidence;
    const { misses } = judge({ ...result, violations: [] }, { tool: '', task: '', require: [criterion] });
    const waivers = misses.length > 0 ? this.documents('waiver', metric) : [];
    const status = misses.length === 0 ? 'met' : waivers.length > 0 ? 'waived' : 'missed';
    if (status === 'missed') this.problems.add(`${labelOf(node)} misses ${text}: ${metric} is ${value}`);
    const source = [result.sources?.[metric], logOf(node)].find((name) => name && Object.hasOwn(result.files, name));
    const report = source && this.shown(path.join(folder, source));
    return { ...node, criterion: text, metric, value, status, report, waivers };
  }

  /** The files under a keyword that can be relied on. Each of the others is a problem. */
  private documents(...keypath: readonly [string, ...string[]]): string[] {
    return wordsOf(valueAt(this.subject.tree, ...keypath)).flatMap((name) =>
      this.placesOf(name).flatMap((file) => {
        const problem = fileProblem(file);
        if (problem !== undefined) this.problems.add(`the ${keypath[0]} ${this.shown(file)} ${problem}`);
        return problem === undefined ? [this.shown(file)] : [];
      }),
    );
  }

  /** A file that a node made is as stale as that node. */
  private placesOf(name: string): string[] {
    const maker = this.subject.makers.get(name);
    if (!maker) return [path.resolve(this.root, name)];
    return this.nodesOf(maker).flatMap((node) => {
      const folder = this.evidenceOf(node)?.folder;
      if (folder === undefined) return [];
      const [, , ...rest] = partsOfJobPath(name);
      const inOutputs = () => path.join(folder, 'outputs', ...rest.slice(maker.pattern.index === ANY ? 0 : 1));
      return [isJobPath(name) ? inOutputs() : this.inLastBuild(name, folder)];
    });
  }

  private inLastBuild(name: string, folder: string): string {
    const file = path.resolve(this.root, name);
    if (!file.startsWith(`${folder}/`)) this.problems.add(`${name} is from an earlier build`);
    return file;
  }

  private shown(file: string): string {
    const relative = path.relative(this.root, file);
    return relative.startsWith('../') ? file : relative;
  }
}
