/** `.f` lists in the plain-list form of `input`: their files take their place, and their switches become options. */
import path from 'node:path';
import { parseFileList, type FileList, type FileListEntry } from '../formats/filelist.ts';
import { decodeText } from '../formats/text.ts';
import type { Context } from './context.ts';
import { messageOf } from './errors.ts';
import { isGlob, matchGlob } from './glob.ts';
import { isJobPath } from './job-paths.ts';
import { keywordAt } from './keypath.ts';
import { branch, branchAt, settingAt, type Branch, type Edit, type Item } from './layer.ts';
import { LIMITS } from './limits.ts';
import { SourceFile, type Origin } from './source.ts';
import { joinPath } from './walk.ts';

/** What a list's relative paths may count from. */
type Base = Pick<SourceFile, 'folder' | 'movable'>;

const isFileList = ({ value }: Item) => /\.f$/i.test(String(value));
const isExclusion = ({ value, resolved }: Item) => !resolved && String(value).startsWith('!');

/** Reads the lists of one `input`. */
export class FileLists {
  /** By the name of the option. */
  private readonly options = new Map<string, Item[]>();
  /** A list that is named again has nothing to add, and reading it again could take exponential time. */
  private readonly done = new Set<string>();
  private readonly chain: string[] = [];
  private readonly context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  /** The files of a plain list, in order and each once. */
  resolve(list: readonly Item[], origin: Origin): Item[] {
    const { paths, problems } = this.context;
    const named = paths.resolve([{ operation: 'add', items: list, origin }], 'file');
    const byOrigin = new Map<Origin, Item[]>();
    if (!list.some((item) => isFileList(item) && !isExclusion(item))) {
      for (const item of list.filter(isFileList))
        problems.error(item.origin, "a file list of an earlier layer can't be taken out; exclude its files instead");
    }
    if (!named.some(isFileList)) return named;
    for (const item of named) {
      const files = byOrigin.get(item.origin) ?? [];
      byOrigin.set(item.origin, files);
      if (isFileList(item)) this.read(item, undefined, files);
      else files.push(item);
    }
    // Exclusions apply once more, now to what the lists brought.
    const items = list.flatMap((item) => (isExclusion(item) ? [item] : (byOrigin.get(item.origin) ?? [])));
    return paths.resolve([{ operation: 'add', items, origin }], 'file');
  }

  /** Puts the lists' switches before what the layer itself says, so that its own defines and removals win. */
  addOptionsTo(layer: Branch, isStep: boolean): void {
    for (const [name, items] of this.options) {
      const origin = items[0]?.origin ?? layer.origin;
      if (isStep) {
        this.context.problems.error(origin, `option.${name} can't differ by step; give this list to the whole job`);
        continue;
      }
      const option = branchAt(layer, 'option') ?? branch(origin);
      const [first, ...rest] = settingAt(option, name)?.edits ?? [];
      const added: Edit = { operation: 'add', items, origin };
      const edits =
        first?.operation === 'set'
          ? [{ ...first, items: [...items, ...first.items] }, ...rest]
          : [added, ...(first ? [first] : []), ...rest];
      option.children.set(name, { kind: 'setting', keyword: keywordAt('option', name), edits });
      layer.children.set('option', option);
    }
  }

  /** `working` is where a tool would have been started, which is unknown: beside the outermost list, or its namer. */
  private read(list: Item, nested: { working: readonly Base[]; isRelative: boolean } | undefined, files: Item[]): void {
    const { host, root, problems } = this.context;
    if (isJobPath(String(list.value))) {
      problems.error(list.origin, "a file list is read before any job has run, so it can't be a job's output");
      return;
    }
    const name = path.resolve(root, String(list.value));
    const own: Base = { folder: path.dirname(name), movable: !path.isAbsolute(String(list.value)) };
    const working = nested?.working ?? [own, list.origin.file];
    const bases = !nested ? working : nested.isRelative ? [own] : [...working, own];
    const real = host.realPath(name);
    const identity = JSON.stringify([real, bases.map(({ folder }) => folder)]);
    if (this.chain.includes(real)) {
      const names = [...this.chain.slice(this.chain.indexOf(real)), real].map((each) => path.relative(root, each));
      problems.error(list.origin, `these file lists name each other in a cycle: ${names.join(' → ')}`);
      return;
    }
    if (this.chain.length >= LIMITS.nesting) {
      problems.error(list.origin, `file lists are nested more than ${LIMITS.nesting} deep, which is the limit`);
      return;
    }
    if (this.done.has(identity)) return;
    this.done.add(identity);
    const text = this.textOf(name, list.origin);
    const views = bases.map(({ folder, movable }) => new SourceFile({ name, text, folder, movable, kind: 'project' }));
    const [file] = views;
    if (!file) return;
    const parsed = parseFileList(text);
    this.report(parsed, file);
    this.chain.push(real);
    for (const entry of parsed.entries) {
      const item = this.itemOf(entry, file, views);
      const { kind } = entry;
      if (!item) continue;
      if (kind === 'source') for (const found of this.find(item)) files.push(found);
      else if (kind === 'list' || kind === 'relativeList') {
        for (const found of this.find(item)) this.read(found, { working, isRelative: kind !== 'list' }, files);
      } else if (!this.options.get(kind)?.push(item)) this.options.set(kind, [item]);
    }
    this.chain.pop();
  }

  private textOf(name: string, origin: Origin): string {
    const { host, problems } = this.context;
    try {
      const bytes = host.read(name, LIMITS.fileBytes);
      const text = bytes && decodeText(bytes);
      if (text === undefined)
        throw new Error(`it is larger than ${LIMITS.fileBytes / 2 ** 20} MiB, which is the limit`);
      if (text.includes('\0')) throw new Error('it is not text');
      return text;
    } catch (error) {
      problems.error(origin, `can't read this file list: ${messageOf(error)}`);
      return '';
    }
  }

  private report(parsed: FileList, file: SourceFile): void {
    const { problems } = this.context;
    for (const { severity, message, offset } of parsed.problems) {
      if (severity === 'error') problems.error({ file, offset }, message);
      else problems.warn({ file, offset }, message);
    }
  }

  private find(item: Item): Item[] {
    return this.context.paths.resolve([{ operation: 'add', items: [item], origin: item.origin }], 'file');
  }

  /** A path gets the origin whose folder has it. */
  private itemOf({ kind, value, offset }: FileListEntry, file: SourceFile, views: SourceFile[]): Item | undefined {
    const { host, paths } = this.context;
    const origin = { file, offset };
    const written = value.replace(/\$\((\w+)\)/g, '$${$1}');
    if (kind === 'define') {
      // `$display` is no variable.
      const expand = (text: string, bare?: string) =>
        bare === undefined ? (paths.expandVariables(text, origin) ?? '') : (host.env(bare) ?? text);
      return { value: written.replace(/\$(?:(\w+)|\{\w+\})/g, expand), origin };
    }
    const expanded = paths.expandVariables(written, origin);
    if (expanded === undefined) return undefined;
    if (kind === 'libext') return { value: expanded, origin };
    const holds = ({ folder }: Base) => {
      try {
        return (
          [expanded, expanded.replaceAll('\\', '/')].some((text) => host.kindOf(joinPath(host, folder, text))) ||
          (isGlob(expanded) && matchGlob(host, folder, expanded).length > 0)
        );
      } catch {
        // Resolving the path meets the same error, and reports it.
        return true;
      }
    };
    return { value: written.replace(/^!/, './!'), origin: { file: views.find(holds) ?? file, offset } };
  }
}
