/** Loads the project file and what it uses, and puts the modules in the order in which they apply. */
import path from 'node:path';
import { fileTree } from '../../schema/language.ts';
import { nearestName, suggestion } from '../formats/suggest.ts';
import { decodeText, isUnicode } from '../formats/text.ts';
import { withCases } from './cases.ts';
import type { Context } from './context.ts';
import { messageOf, ProjectError } from './errors.ts';
import { keywordAt } from './keypath.ts';
import {
  branchAt,
  branchesIn,
  layerWith,
  liveEdits,
  merge,
  setting,
  settingAt,
  textAt,
  textsAt,
  type Branch,
  type Text,
} from './layer.ts';
import { LIMITS } from './limits.ts';
import { PackageScope, type ModuleSource } from './packages.ts';
import { PACKAGE_SCHEME } from './paths.ts';
import { packedSyntaxOf } from './packed-syntax.ts';
import { readLayer } from './read-layer.ts';
import { SourceFile, type Origin, type Problems } from './source.ts';
import { stdlibFile, stdlibFolder, stdlibNames } from './stdlib.ts';
import { parseSyntax } from './syntax.ts';

/** Western text has few accents in a row. Comments can do no harm. */
function warnOfOtherCodePage(file: SourceFile, bytes: Uint8Array, problems: Problems): void {
  if (isUnicode(bytes)) return;
  const values = file.text.replace(/(?<=^|\s)#.*/g, (comment) => ' '.repeat(comment.length));
  const offset = values.search(/[^\s!-~]{3}|(?:[^\s!-~][@-~]){4}/);
  if (offset !== -1)
    problems.warn(
      { file, offset },
      'this file is not UTF-8, so it is read as Windows-1252; if this looks wrong, save it as UTF-8',
    );
}

export class ModuleLoader {
  private readonly loaded = new Map<string, Branch | undefined>();
  private readonly context: Context;
  /** A module is missing, so whatever it would have declared can't be blamed for being unknown. */
  incomplete = false;

  constructor(context: Context) {
    this.context = context;
  }

  /** Undefined when the file is not YAML. Throws when it can't be read. */
  loadFile(name: string, movable = true, text?: string): Branch | undefined {
    const { host, problems } = this.context;
    const identity = host.realPath(name);
    if (!this.loaded.has(identity)) {
      const bytes = text === undefined ? host.read(name, LIMITS.fileBytes) : Buffer.from(text);
      if (!bytes)
        throw new ProjectError(`${name} is larger than ${LIMITS.fileBytes / 2 ** 20} MiB, which is the limit`);
      const kind = name.startsWith(`${stdlibFolder}/`) ? 'stdlib' : 'project';
      const file = new SourceFile({ name, text: decodeText(bytes), folder: path.dirname(name), kind, movable });
      warnOfOtherCodePage(file, bytes, problems);
      const syntax = (kind === 'stdlib' ? packedSyntaxOf(file) : undefined) ?? parseSyntax(file, problems);
      this.loaded.set(identity, syntax && readLayer(syntax, fileTree, problems));
    }
    return this.loaded.get(identity);
  }

  loadUsed(use: Text, context = this.context): Branch | undefined {
    let module;
    try {
      const found = this.locate(use, context);
      module = found && this.loadFile(found.file, found.movable);
    } catch (error) {
      this.context.problems.error(use.origin, `can't read this module: ${messageOf(error)}`);
    }
    this.incomplete ||= !module;
    return module;
  }

  private locate({ text, origin }: Text, context: Context): { file: string; movable: boolean } | undefined {
    const { paths, problems, root } = context;
    const standard = stdlibFile(text);
    if (standard) return { file: standard, movable: false };
    if (!/^[./~$]|:\/\/|\.ya?ml$/.test(text)) {
      const names = stdlibNames();
      const bare = nearestName(
        text,
        names.map((name) => path.basename(name)),
      );
      const sameName = names.find((name) => path.basename(name) === (bare ?? path.basename(text)));
      const hint = sameName ? `; did you mean "${sameName}"?` : suggestion(text, names);
      problems.error(
        origin,
        `unknown module "${text}"${hint || '; a file of your own is named by its path, as in ./ip/uart.sc.yaml'}`,
      );
      return undefined;
    }
    const found = paths.resolve([{ operation: 'set', items: [{ value: text, origin }], origin }], 'file', 'now');
    if (found.length > 1)
      problems.error(origin, `"${text}" matches several files; name each module, since their order counts`);
    const file = found.length === 1 ? String(found[0]?.value) : undefined;
    return file === undefined ? undefined : { file: path.resolve(root, file), movable: !path.isAbsolute(file) };
  }
}

/** The modules of one job, in order. */
export class ModuleOrder {
  readonly layers: Branch[];
  /** Each module that is applied, with the flow that using it selects. */
  private readonly applied: Map<Branch, string | undefined>;
  private readonly loader: ModuleLoader;
  private readonly context: Context;

  /** The layers that will lie on top of all modules, and so have the last word on where a source is. */
  private readonly above: readonly Branch[];
  readonly sources: ModuleSource[];

  constructor(loader: ModuleLoader, context: Context, above: readonly Branch[], start?: ModuleOrder) {
    this.above = above;
    this.sources = [...(start?.sources ?? [])];
    this.loader = loader;
    this.context = context;
    this.layers = [...(start?.layers ?? [])];
    this.applied = new Map(start?.applied);
  }

  applyUsesOf(user: Branch, chain: readonly Branch[] = [user]): string | undefined {
    let flow;
    for (const use of textsAt(user, 'use')) flow = this.apply(use, chain) ?? flow;
    return flow;
  }

  /** Gives the flow that the module selects. */
  apply(use: Text, chain: readonly Branch[] = []): string | undefined {
    const module = use.text.startsWith(PACKAGE_SCHEME) ? this.loadFromPackage(use, chain) : this.loader.loadUsed(use);
    if (!module) return undefined;
    if (chain.includes(module)) {
      const names = [...chain.slice(chain.indexOf(module)), module].map(({ origin }) =>
        path.relative(this.context.root, origin.file.name),
      );
      this.context.problems.error(use.origin, `these modules use each other in a cycle: ${names.join(' → ')}`);
      return undefined;
    }
    if (chain.length > LIMITS.nesting) {
      this.context.problems.error(
        use.origin,
        `modules use each other more than ${LIMITS.nesting} levels deep here, which is the limit`,
      );
      this.loader.incomplete = true;
      return undefined;
    }
    if (!this.applied.has(module)) {
      const inherited = this.applyUsesOf(module, [...chain, module]);
      this.applied.set(module, textAt(module, 'option', 'flow')?.text ?? newFlowOf(module, this.layers) ?? inherited);
      this.layers.push(module);
    }
    // Selecting is apart from applying: a job that names a flow gets it, also when the file has already used it.
    const flow = this.applied.get(module);
    if (flow !== undefined && flow !== selectedFlow(this.layers)) this.layers.push(flowSelection(flow, use.origin));
    return flow;
  }

  private loadFromPackage(use: Text, chain: readonly Branch[]): Branch | undefined {
    const known = [...this.layers, ...chain.toReversed(), ...this.above].reduce(merge);
    const scope = new PackageScope(known, this.context, true);
    const module = this.loader.loadUsed(use, scope.context);
    for (const [name, origin] of scope.used) this.sources.push({ name, origin, spelling: scope.spellingOf(name) });
    return module;
  }
}

function selectedFlow(layers: readonly Branch[]): unknown {
  const last = layers.map((layer) => settingAt(layer, 'option', 'flow')).findLast(Boolean);
  return last && liveEdits(last)[0]?.items[0]?.value;
}

/** A step, and each of its indexes that is written out. */
export function withIndexes(step: Branch): Branch[] {
  return [step, ...branchesIn(step).flatMap(([, own]) => (own.role === 'node' ? [own] : []))];
}

/** Each step of a flow, each of its cases, and each index that is written out. */
export function nodesIn(flow: Branch | undefined): Branch[] {
  return branchesIn(flow)
    .flatMap(([, step]) => withCases(step))
    .flatMap(withIndexes);
}

export function namesWork({ children }: Branch): boolean {
  return children.has('tool') || children.has('run');
}

/**
 * The one flow that a layer is the first to declare. Changing another's flow doesn't select it, and a change that
 * comes before the flow itself, and so has no step to start from, doesn't keep that from being selected.
 */
export function newFlowOf(layer: Branch, earlier: readonly Branch[]): string | undefined {
  const starts = (node: Branch) => namesWork(node) && !textAt(node, 'input');
  const fresh = branchesIn(branchAt(layer, 'flowgraph')).filter(
    ([name, flow]) =>
      nodesIn(flow).some(namesWork) &&
      !earlier.some((other) => nodesIn(branchAt(other, 'flowgraph', name)).some(starts)),
  );
  return fresh.length === 1 ? fresh[0]?.[0] : undefined;
}

export function flowSelection(flow: string, origin: Origin): Branch {
  return layerWith(origin, ['option', 'flow'], setting(keywordAt('option', 'flow'), origin, flow));
}
