/** The keywords that one node reads, through `${{ }}` or its task's `require`. */
import { isWildcard, type Keyword, type Value } from '../../schema/keyword.ts';
import { filetypes } from '../../schema/filetypes.ts';
import { layerTree } from '../../schema/language.ts';
import { nearestName, suggestion } from '../formats/suggest.ts';
import { fillArgument, parseTemplate } from '../formats/template.ts';
import { keypathText, parseKeypath } from './keypath.ts';
import { isRefused, textAt, type Text } from './layer.ts';
import { treeAt, wordsOf, type Reading } from './project.ts';
import type { NodeSettings } from './node-settings.ts';
import { treatmentOf } from './resolve.ts';
import type { Origin, Problems } from './source.ts';
import { THREADS } from './threads.ts';
import type { Variable } from './variables.ts';

/** `path` is given for a keyword. */
type NamedReading = Reading & { readonly name: string; readonly path?: readonly string[] };

const EXPRESSION = /[\s()|&+*]/;
const UNREADABLE_ROOTS = ['metric', 'record', 'clock', 'use', 'flowgraph'];
const KNOWN_INPUTS = new Set(Array.from(filetypes.values(), (type) => keypathText(['input', ...type])));

/** A list under a name of the user's choice has to be set, or a slip in that name would pass for an empty list. */
function isEmptyUnlessSet({ type, path }: Keyword, name: string): boolean {
  if (type.kind !== 'list') return false;
  return path[0] === 'input'
    ? KNOWN_INPUTS.has(name.slice(name.lastIndexOf('input.')))
    : !isWildcard(path.at(-1) ?? '');
}

/** Every step of a standard flow may lack the same keyword, and one error says it all. */
const reported = new WeakMap<Problems, Set<string>>();

function remedyFor(name: string): string {
  if (name === 'fpga.partname') return '; sc list parts shows the choices';
  return /^(?:asic\.logiclib|option\.(?:pdk|stackup))$/.test(name) ? '; use a target, which sc list targets shows' : '';
}

export class Readings {
  /** What enters the node's key. */
  readonly kept: Record<string, Reading> = {};
  /** Every keypath that was read. */
  readonly keypaths: Set<string>;
  private readonly settings: NodeSettings;
  private readonly variables: readonly Variable[];
  private readonly problems: Problems;

  constructor(settings: NodeSettings, variables: readonly Variable[], keypaths: Set<string>, problems: Problems) {
    this.settings = settings;
    this.variables = variables;
    this.keypaths = keypaths;
    this.problems = problems;
    for (const { name, value, paths, waiver } of variables) if (!waiver) this.kept[`with.${name}`] = { value, paths };
  }

  /** Checks a command or an argument, and keeps what it reads. Its references come back in one spelling. */
  template({ text, origin }: Text): string {
    const parts = parseTemplate(text);
    if (!parts) this.problems.error(origin, 'a ${{ here is never closed with }}');
    return (parts ?? [])
      .map((part) => (typeof part === 'string' ? part : `\${{ ${this.keep(part.reference, origin)} }}`))
      .join('');
  }

  /** Fills in a name, such as an output's, which is all that the node then knows of the keywords in it. */
  fill({ text, origin }: Text): string[] {
    if (!parseTemplate(text)) this.problems.error(origin, 'a ${{ here is never closed with }}');
    return fillArgument(text, (reference) => wordsOf(this.read(reference, placeOf(reference, origin))?.value));
  }

  /** One entry of a task's `require`. */
  require({ text, origin }: Text, step: Origin, keep: boolean): void {
    const reading = this.read(text, origin, true);
    if (!reading) return;
    if (wordsOf(reading.value).length === 0 && !this.isExplained(reading)) {
      const { tool, task, node, job } = this.settings;
      const blamed = step.file.kind === 'stdlib' ? job.origin : step;
      const message = `${reading.name} is not set, and the step "${node.step}" (${tool} ${task}) needs it`;
      const [said, lack] = [
        reported.get(this.problems) ?? new Set<string>(),
        `${blamed.file.name}:${blamed.offset}:${reading.name}`,
      ];
      if (!said.has(lack)) this.problems.error(blamed, message + remedyFor(reading.name));
      reported.set(this.problems, said.add(lack));
    }
    if (keep) this.kept[reading.name] = { value: reading.value, paths: reading.paths, keypath: reading.keypath };
  }

  private keep(reference: string, origin: Origin): string {
    const { tool, task } = this.settings;
    if (reference === THREADS || reference === `tool.${tool}.task.${task}.threads`) return THREADS;
    const reading = this.read(reference, placeOf(reference, origin));
    if (reading) this.kept[reading.name] = { value: reading.value, paths: reading.paths, keypath: reading.keypath };
    return reading?.name ?? reference;
  }

  /** Whether another error already says why it has no value. */
  private isExplained({ path, name }: NamedReading): boolean {
    const { job, node, taskPath } = this.settings;
    if (!path)
      return (
        isRefused(node.keys, 'with') ||
        isRefused(node.keys, 'sweep') ||
        isRefused(job, ...taskPath, 'variables') ||
        this.hadErrorsInVariables(name)
      );
    if (name === 'design' || name === 'option.entrypoint') return true;
    const wasWritten = this.problems.errorCount > 0 && textAt(job, ...path) !== undefined;
    return wasWritten || isRefused(job, ...path) || isRefused(node.keys, 'set', ...path);
  }

  private hadErrorsInVariables(reference: string): boolean {
    return this.variables.some(({ name, refused }) => refused && `with.${name}` === reference);
  }

  private nearestSet(path: readonly string[] = []): string {
    const parent = path.slice(0, -1);
    const names = path.length > 0 && this.problems.wantsHints ? this.settings.names(...parent) : [];
    const nearest = nearestName(path.at(-1) ?? '', names);
    return nearest === undefined || nearest === path.at(-1)
      ? ''
      : `; did you mean ${keypathText([...parent, nearest])}?`;
  }

  private read(reference: string, origin: Origin, mayBeUnset = false): NamedReading | undefined {
    const reading = reference.startsWith('with.')
      ? this.readVariable(reference, origin)
      : this.readKeyword(reference, origin);
    if (reading && reading.value === undefined && !mayBeUnset && !this.isExplained(reading))
      this.problems.error(origin, `${reading.name} is not set${this.nearestSet(reading.path)}`);
    return reading;
  }

  private readVariable(reference: string, origin: Origin): NamedReading | undefined {
    const wanted = reference.slice('with.'.length);
    const variable = this.variables.find(({ name }) => name === wanted);
    if (variable) return { name: reference, value: variable.value, paths: variable.paths };
    const hint = suggestion(
      wanted,
      this.variables.map(({ name }) => name),
    );
    const { keys } = this.settings.node;
    if (!this.isExplained({ name: reference }) && !isRefused(keys, 'with', wanted) && !isRefused(keys, 'sweep', wanted))
      this.problems.error(
        origin,
        `this step has no variable "${wanted}"${hint || '; give it under "with" or "sweep"'}`,
      );
    return undefined;
  }

  private readKeyword(reference: string, origin: Origin): NamedReading | undefined {
    const { settings, problems } = this;
    const exists = (path: readonly string[]) =>
      (treeAt(settings.own, path) ?? treeAt(settings.tree, path)) !== undefined;
    const parsed = parseKeypath(reference, layerTree, exists);
    if (EXPRESSION.test(reference) && ('problem' in parsed || !exists(parsed.path))) {
      problems.error(origin, `"${reference}" is not a keypath; there are no expressions`);
      return undefined;
    }
    if ('problem' in parsed) {
      problems.error(origin, parsed.problem);
      return undefined;
    }
    const { path, shape } = parsed;
    const name = keypathText(path);
    if (shape.kind !== 'leaf' || UNREADABLE_ROOTS.includes(path[0] ?? '')) {
      problems.error(
        origin,
        shape.kind === 'leaf' ? `a step can't read ${name}` : `${name} is a group of keywords; name one of them`,
      );
      return undefined;
    }
    this.keypaths.add(name);
    const treatment = treatmentOf(shape.keyword);
    const paths =
      treatment === 'folder' ? 'folder' : treatment === 'file' || treatment === 'contents' ? 'file' : undefined;
    const implied: Record<string, Value | undefined> = {
      'arg.step': settings.node.step,
      'arg.index': settings.node.index,
      'option.entrypoint': settings.value('design'),
    };
    const keypath = path.some((part) => part.includes('.')) ? path : undefined;
    return {
      name,
      paths,
      keypath,
      path,
      value: settings.value(...path) ?? implied[name] ?? (isEmptyUnlessSet(shape.keyword, name) ? [] : undefined),
    };
  }
}

/** Points at the reference itself, which may be many lines into a command. It is sought only for an error. */
function placeOf(reference: string, { file, offset }: Origin): Origin {
  return {
    file,
    get offset() {
      const pattern = /\$\{\{\s*(?!\s)([^{}]*)\}\}/g;
      pattern.lastIndex = offset;
      for (const { 0: whole, 1: inside = '', index } of file.text.matchAll(pattern))
        if (inside.trimEnd() === reference) return index + whole.length - inside.length - 2;
      return offset;
    },
  };
}
