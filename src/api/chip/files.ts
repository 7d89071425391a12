/** Finds and hashes the files that keywords name, by the compiler's rules for paths. */
import { createHash, getHashes, type Hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../../compiler/context.ts';
import { ProjectError } from '../../compiler/errors.ts';
import { isJobPath } from '../../compiler/job-paths.ts';
import type { Wanted } from '../../compiler/paths.ts';
import type { Job } from '../../compiler/project.ts';
import { treatmentOf } from '../../compiler/resolve.ts';
import { SourceFile } from '../../compiler/source.ts';
import { filesUnder } from '../../compiler/walk.ts';
import { entryName, keywordOf, type Entry, type NodeName } from '../../exchange/entries.ts';
import { jobFolderOf } from '../../executor/layout.ts';
import { KeypathError, ValueError } from '../errors.ts';
import { nodeNamed, type Item } from '../schema/cell.ts';
import { PATTERN } from '../schema/group.ts';
import type { Keys } from '../schema/store.ts';
import type { NodeOptions } from '../schema/types.ts';
import { locate } from './document.ts';
import type { Setup } from './setup.ts';

const CHUNK_BYTES = 2 ** 20;

/** What one item of a value stands for. A pattern may match several, and an exclusion stands for none. */
interface Found {
  readonly paths: readonly string[];
  readonly problems: readonly string[];
}

function feed(hash: Hash, file: string): void {
  const [descriptor, chunk] = [fs.openSync(file, 'r'), Buffer.allocUnsafe(CHUNK_BYTES)];
  try {
    for (let size; (size = fs.readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** For one call, since it remembers what it has seen of the disk. */
export class Files {
  private readonly setup: Setup;
  private readonly contexts: { plain?: Context; withSources?: Context } = {};

  constructor(setup: Setup) {
    this.setup = setup;
  }

  builddir(): string {
    return this.find(['option', 'builddir'], {})[0] ?? this.setup.folder;
  }

  /** Without a job's name, and under `option.jobincr`, it is that of the latest run. */
  workdir({ job, step, index = 0 }: NodeOptions & { job?: string }): string {
    const { setup } = this;
    const named = {
      builddir: this.builddir(),
      design: setup.text('design'),
      name: job ?? setup.text('option', 'jobname'),
      jobincr: job === undefined && setup.store.slotFor(['option', 'jobincr'], {})?.items[0]?.value === true,
    };
    const folder = jobFolderOf(setup.folder, named as Job, 'last');
    return step === undefined ? folder : path.join(folder, step, String(index));
  }

  find(keypath: Keys, { missingOk = false, ...node }: NodeOptions & { missingOk?: boolean; job?: string }): string[] {
    return [...new Set(this.resolved(keypath, node, missingOk).flatMap(({ paths }) => paths))];
  }

  /** A folder's hash covers the names and contents of its files, and equals SiliconCompiler's. */
  hash(
    keypath: Keys,
    { update = true, check = true, ...node }: NodeOptions & { update?: boolean; check?: boolean },
  ): string[] {
    const { store } = this.setup;
    const algorithm = store.root.cellAt(keypath).fields.hashalgo?.replace('_', '-') ?? 'sha256';
    if (!getHashes().includes(algorithm))
      throw new ValueError(`${entryName(keypath)}: unknown hashalgo "${algorithm}"`);
    const hashOf = (file: string) => {
      if (isJobPath(file)) throw new ValueError(`${file} is another job's output, and can't be hashed here`);
      const hash = createHash(algorithm);
      if (fs.statSync(file).isFile()) feed(hash, file);
      else
        for (const inner of filesUnder(this.context('').host, file).sort()) {
          hash.update(path.relative(file, inner));
          feed(hash, inner);
        }
      return hash.digest('hex');
    };
    const hashes = this.resolved(keypath, node, false).map(({ paths }) => paths.map(hashOf));
    const byItem = hashes.map((each) =>
      each.length > 1 ? createHash(algorithm).update(each.join()).digest('hex') : each[0],
    );
    const slot = store.slotFor(keypath, nodeNamed(node));
    const changed = slot?.items.find(({ filehash }, at) => filehash !== undefined && filehash !== byItem[at]);
    if (check && changed)
      throw new ValueError(`${String(changed.value)} (${entryName(keypath)}) no longer has its recorded hash`);
    const isOwn = slot?.step === undefined || store.root.cellAt(keypath).slots.includes(slot);
    if (update && slot && isOwn && hashes.length > 0)
      store.set(keypath, byItem, { field: 'filehash', step: slot.step, index: slot.index });
    return hashes.flat();
  }

  /** Of the paths that the script has set. A module's are looked for when a build needs them. */
  problems(): string[] {
    return [...this.setup.store.root.cells()].flatMap(([keypath, { holdsPaths, slots }]) => {
      const isChecked = holdsPaths && keypath[0] !== 'history' && !keypath.includes(PATTERN) && this.wanted(keypath);
      return (isChecked ? slots : []).flatMap(({ items, ...node }) =>
        this.resolveItems(keypath, items, node).flatMap(({ problems }) => problems),
      );
    });
  }

  /** A value stays as it is when some of it can't be found. */
  absoluteEntries(): Entry[] {
    return this.setup.store.cells().map(([keypath, stored]) => {
      const cell = stored.copy();
      const isResolved = cell.holdsPaths && keypath[0] !== 'history' && this.wanted(keypath) !== undefined;
      for (const { items, ...node } of isResolved ? cell.slots : []) {
        const found = this.resolveItems(keypath, items, node);
        if (found.length < items.length || found.some(({ problems }) => problems.length > 0)) continue;
        const placed = (item: Item, at: number) =>
          (found[at]?.paths ?? []).map((value) => ({ ...item, value, package: undefined }));
        cell.put(node, items.flatMap(placed));
      }
      return cell.entry(keypath);
    });
  }

  /** Undefined for names in a node's folder. */
  private wanted(keypath: Keys): Wanted | undefined {
    const keyword = keywordOf(keypath);
    if (!keyword && keypath[0] === 'flowgraph') return 'contents';
    if (!keyword) return this.setup.store.root.cellAt(keypath).itemKind === 'dir' ? 'folder' : 'file';
    const treatment = treatmentOf(keyword);
    return treatment === 'plain' || treatment === 'environment' ? undefined : treatment;
  }

  private resolved(keypath: Keys, node: NodeOptions & { job?: string }, missingOk: boolean): Found[] {
    const { store } = this.setup;
    const cell = store.root.cellAt(keypath);
    if (!cell.holdsPaths) throw new KeypathError(`${entryName(keypath)} holds no files or folders`);
    cell.checkAccess('value', node, entryName(keypath));
    const items = store.slotFor(keypath, nodeNamed(node))?.items ?? cell.defaultItems();
    const found = this.resolveItems(keypath, items, { ...nodeNamed(node), job: node.job });
    const problems = found.flatMap((each) => each.problems);
    if (problems.length > 0 && !missingOk)
      throw new ProjectError(problems.map((message) => ({ severity: 'error', message })));
    return found;
  }

  private resolveItems(keypath: Keys, items: readonly Item[], node: NodeName & { job?: string }): Found[] {
    const wanted = this.wanted(keypath);
    const part = { input: 'inputs', output: 'outputs' }[keypath.at(-1) ?? ''] ?? '';
    const folder = wanted ? this.setup.folder : path.join(this.workdir(node), part);
    const written = items.flatMap(({ value, package: source }) =>
      value === null ? [] : String(locate(String(value), source?.toString(), keypath)),
    );
    return written.map((text, at) => {
      const { paths, problems } = this.context(text);
      const origin = {
        file: new SourceFile({
          name: `${entryName(keypath, node)} ${at}`,
          text,
          folder,
          kind: 'argument',
          movable: false,
        }),
        offset: 0,
      };
      const values = [text, ...written.slice(at + 1).filter((later) => later.startsWith('!'))];
      const errorsBefore = problems.errorCount;
      const found = paths.resolve(
        [{ operation: 'set', items: values.map((value) => ({ value, origin })), origin }],
        wanted ?? 'contents',
      );
      const own =
        problems.errorCount > errorsBefore
          ? problems.sorted().filter(({ location }) => location?.file === origin.file.name)
          : [];
      const causes = own.map(({ message }) => message);
      if (causes.length === 0 && found.length === 0 && text.startsWith('pkg://') && values.length === 1)
        causes.push(`the source of ${text} is missing or has not been fetched; checkManifest() fetches it`);
      return {
        paths: found.map(({ value }) =>
          isJobPath(String(value)) ? String(value) : path.resolve(this.setup.folder, String(value)),
        ),
        problems: causes.map((cause) => `${entryName(keypath, node)}: ${cause}`),
      };
    });
  }

  /** Reading the modules takes time, and only a path in a source needs them. */
  private context(text: string): Context {
    if (text.startsWith('pkg://')) return (this.contexts.withSources ??= this.setup.outline().scope());
    return (this.contexts.plain ??= this.setup.outline({ design: 'paths' }).scope());
  }
}
