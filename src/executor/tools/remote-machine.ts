/** A compute node or a container, as far as a job's answers describe it. What they don't cover is noted for the next job. */
import path from 'node:path';
import type { Site, ToolRequest } from '../../compiler/project.ts';
import { shellQuote, shellWords } from '../../formats/shell.ts';
import type { Facts } from '../runners/cluster/receipt.ts';
import type { Machine } from './machine.ts';
import { SECONDS, versionIn, type Probe } from './probe.ts';
import type { Program, Search } from './programs.ts';

/** What a node's job needs in order to use the very programs that its key names. */
export interface RemoteTools {
  readonly site: Site;
  readonly image?: string;
  readonly request: ToolRequest;
  readonly root: string;
  /** Lines of a job's script, which end it if a program is another. */
  readonly checks: readonly string[];
  /** Lines that ask scripts for their versions, and what tells from the answers whether one is another. */
  readonly versionQuestions: readonly string[];
  otherVersionIn(facts: Facts): Promise<string | undefined>;
  /** Makes the next build ask again. */
  forget(): void;
}

const KILLED = 137;

type Question = readonly ['locate' | 'kind' | 'records', string, string];

const factOf = (question: Question) => JSON.stringify(question);
const absolute = (name: string, root: string) => (name.includes('/') ? path.resolve(root, name) : name);

/** A program that is found is described at once, which mostly spares a second job. */
function lineFor(question: Question): string {
  const [kind, subject] = question;
  const then = {
    locate: '; [[ $answer ]] && describe "$answer"',
    kind: `; [[ $answer == executable ]] && describe ${shellQuote(subject)}`,
    records: '',
  };
  return `${shellWords(question)}; say ${shellQuote(factOf(question))} "$answer"${then[kind]}`;
}

/** All that there is to ask when no program is a script. */
export function firstQuestions(request: ToolRequest, root: string): string[] {
  const { exe, aliases, helpers, programs, vswitch, runtime } = request;
  const locate = (name: string, beside = '') => lineFor(['locate', absolute(name, root), beside]);
  const tools =
    exe === undefined || runtime === 'embedded' ? [] : [exe, ...aliases].map((name) => absolute(name, root));
  return [
    ...tools.flatMap((tool) => [
      locate(tool),
      ...(vswitch.length > 0 ? [shellWords(['version', tool, ...vswitch])] : []),
      ...helpers.map((helper) => locate(helper, tool)),
    ]),
    ...programs.map((name) => locate(name)),
  ];
}

export class RemoteMachine implements Machine {
  /** Lines of a job's script: for all that was asked, and to see that the answers still hold. */
  readonly questions = new Set<string>();
  readonly checks = new Set<string>();
  readonly versionQuestions = new Set<string>();
  /** The files whose ids were used, with what `stat` said of them, and the names that were looked up. */
  readonly stamps = new Map<string, string>();
  readonly lookups: { name: string; search: Search; beside?: Program; found?: string }[] = [];
  isComplete = true;
  private readonly facts: Facts;

  constructor(facts: Facts) {
    this.facts = facts;
  }

  locate(name: string, search: Search, beside?: Program): string | undefined {
    const { root } = search;
    const found = this.ask(['locate', absolute(name, root), beside ? absolute(beside.name, root) : '']) || undefined;
    this.lookups.push({ name, search, beside, found });
    return found;
  }

  kindOf(file: string): 'executable' | 'file' | undefined {
    return (this.ask(['kind', file, '']) || undefined) as 'executable' | 'file' | undefined;
  }

  idOf(file: string): string {
    const [digest, stamp = ''] = [this.facts.get(`digest ${file}`), this.facts.get(`stamp ${file}`)];
    const isImplied = this.lookups.some(({ found }) => found === file);
    if (!isImplied) this.questions.add(shellWords(['describe', file]));
    if (digest === undefined) this.isComplete = false;
    if (digest === '') throw new Error(`${file} is missing there, or may not be read`);
    this.stamps.set(file, stamp);
    this.checks.add(shellWords(['same_file', file, stamp, digest ?? '']));
    return `${digest ?? ''}${/^...[xs]/.test(stamp) ? 'x' : ''}`;
  }

  realPath(file: string): string {
    return this.facts.get(`real ${file}`) ?? file;
  }

  scriptText(file: string): string | undefined {
    return this.facts.get(`text ${file}`);
  }

  pythonRecords(home: string, module: string): string[] {
    return this.ask(['records', home, module]).split('\n').filter(Boolean);
  }

  version({ name, isScript }: Program, request: ToolRequest, { root }: Search): Promise<Probe> {
    const tool = absolute(name, root);
    if (isScript) this.versionQuestions.add(shellWords(['version', tool, ...request.vswitch]));
    const [, status = '127', output = ''] = /^(\d+) (.*)/s.exec(this.facts.get(`version ${tool}`) ?? '') ?? [];
    const code = Number(status);
    const failure = code === KILLED ? `it was killed, or gave no version within ${SECONDS} s` : `exit status ${code}`;
    return Promise.resolve(
      versionIn({ output, failure: code === 0 ? undefined : failure, started: code < 126 || code > 192 }, request),
    );
  }

  private ask(question: Question): string {
    const answer = this.facts.get(factOf(question));
    this.questions.add(lineFor(question));
    if (answer === undefined) this.isComplete = false;
    this.checks.add(shellWords(['same', question[1], answer ?? '', ...question]));
    return answer ?? '';
  }
}
