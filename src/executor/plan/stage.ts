/** Decides what lies in a node's folder before its tool starts. Nothing is copied yet. */
import fs from 'node:fs';
import path from 'node:path';
import { digestIn, digestOf } from '../../cache/digest.ts';
import { staysInside } from '../../cache/store.ts';
import { inputNames } from '../../compiler/input-names.ts';
import { isJobPath, partsOfJobPath } from '../../compiler/job-paths.ts';
import type { PackageFolder } from '../../compiler/project.ts';
import { filesUnder, joinPath } from '../../compiler/walk.ts';
import type { StageOptions } from '../../driver.ts';
import { RECORD, REPLAY } from '../layout.ts';
import { CONTENT, type Observer } from '../observer.ts';
import type { NodeName, Product } from '../outcome.ts';
import type { StagedFile } from './action.ts';
import { Borrowed } from './borrowed.ts';

export interface Upstream extends NodeName {
  readonly product: Product;
}

/** Each `..` of a path above the project becomes this, and each folder named by an absolute path gets a number under the other. */
const ABOVE = '_up';
const ELSEWHERE = '_ext';
/** A package's files are staged by its name, which outlasts both a new commit and a move of the cache. */
const PACKAGES = '_pkg';
/** Another job's output is staged by its name alone, unless that is taken. */
const JOBS = '_job';

/** Reads a node's output, which the key knows by its id. */
export function readOutput({ from, id }: { readonly from: string; readonly id: string }): Uint8Array {
  const bytes = fs.readFileSync(from);
  if (digestOf(bytes) !== digestIn(id)) throw new Error(`${from} was changed during the build; build again`);
  return bytes;
}

export class Stage {
  readonly files = new Map<string, StagedFile>();
  readonly folders = new Set<string>();
  private readonly root: string;
  private readonly observer: Observer;
  private readonly outsideFolders = new Map<string, number>();
  private readonly packages: readonly PackageFolder[];
  private readonly borrowed: Borrowed;
  private readonly placeOf: (absolute: string) => string;
  private upstreamPaths: readonly string[] = [];

  constructor(
    root: string,
    observer: Observer,
    packages: readonly PackageFolder[],
    borrowed = new Borrowed(),
    placeOf = (absolute: string) => absolute,
  ) {
    this.placeOf = placeOf;
    this.borrowed = borrowed;
    // Of two that hold a file, the inner one counts.
    this.packages = packages.toSorted((a, b) => b.folder.length - a.folder.length);
    this.root = root;
    this.observer = observer;
  }

  absolute(projectPath: string): string {
    return this.placeOf(path.resolve(this.root, projectPath));
  }

  kindOf(projectPath: string): 'file' | 'folder' | undefined {
    if (projectPath.includes('\0')) return undefined;
    return isJobPath(projectPath)
      ? this.borrowed.kindOf(projectPath)
      : this.observer.kindOf(this.absolute(projectPath));
  }

  list(folder: string): string[] {
    if (!isJobPath(folder)) return this.observer.list(this.absolute(folder)).map(({ name }) => name);
    return [...new Set(this.borrowed.filesUnder(folder).map((name) => name.replace(/\/.*/s, '')))].sort();
  }

  read(projectPath: string): Uint8Array {
    if (isJobPath(projectPath)) return readOutput(this.borrowed.file(projectPath));
    return this.observer.read(this.absolute(projectPath)) ?? new Uint8Array();
  }

  resolve(folder: string, name: string): string {
    const written = path.isAbsolute(name) ? path.normalize(name) : path.join(folder, name);
    if (isJobPath(folder)) return written.replace(/^job:\//, 'job://');
    const real = joinPath(this.observer, this.absolute(folder), name);
    return real === this.absolute(written) ? written : real;
  }

  /** Holds no absolute path, so that a key is the same wherever the files are. */
  pathOf(projectPath: string): string {
    if (isJobPath(projectPath)) return this.borrowedPath(projectPath);
    const absolute = this.absolute(projectPath);
    const home = this.packages.find(
      ({ folder, isFetched }) => (isFetched ?? path.isAbsolute(projectPath)) && `${absolute}/`.startsWith(`${folder}/`),
    );
    if (home) return `inputs/${PACKAGES}/${home.name}${absolute.slice(home.folder.length)}`;
    if (absolute.startsWith(`${this.root}/`)) return `inputs${absolute.slice(this.root.length)}`;
    if (absolute === this.root) return 'inputs';
    if (!path.isAbsolute(projectPath)) {
      return `inputs/${path.relative(this.root, absolute).replace(/(?<=^|\/)\.\.(?=\/|$)/g, ABOVE)}`;
    }
    const isKnown = (folder: string) => absolute.startsWith(`${folder}/`);
    const folder = [...this.outsideFolders.keys()].find(isKnown) ?? path.dirname(absolute);
    if (!this.outsideFolders.has(folder)) this.outsideFolders.set(folder, this.outsideFolders.size);
    return `inputs/${ELSEWHERE}/${this.outsideFolders.get(folder) ?? 0}/${path.relative(folder, absolute)}`;
  }

  source(projectPath: string, options: StageOptions = {}): string {
    const { content } = options;
    const isUnpacked = options.shared === true && options.unpack === true && /\.gz$/i.test(projectPath);
    const shared = isUnpacked ? 'unpacked' : options.shared ? 'plain' : undefined;
    const at = options.at ?? this.pathOf(projectPath).slice(0, isUnpacked ? -'.gz'.length : undefined);
    if (isJobPath(projectPath)) {
      const file = this.borrowed.file(projectPath);
      const isSame = this.files.get(at)?.upstream === file.upstream;
      // A job's outputs change often, and their old copies would pile up among the shared ones.
      if (content !== undefined) this.put(at, { id: digestOf(content), content, upstream: file.upstream }, isSame);
      else if (!isSame) this.put(at, { ...file, shared: isUnpacked ? shared : undefined });
      return at;
    }
    const from = this.absolute(projectPath);
    const id = this.observer.ask(CONTENT, from);
    if (id === '') throw new Error(`the file ${projectPath} does not exist`);
    const before = this.files.get(at);
    const isSame = before?.source !== undefined && this.absolute(before.source) === from;
    if (content !== undefined) this.put(at, { id: digestOf(content), content, source: projectPath }, isSame);
    else if (!isSame) this.put(at, { id, from, source: projectPath, shared });
    return at;
  }

  folder(projectPath: string): string {
    const [absolute, staged] = [this.absolute(projectPath), this.pathOf(projectPath)];
    if (isJobPath(projectPath) && this.kindOf(projectPath) !== 'folder')
      throw new Error(`${projectPath} is no folder among the outputs of that step`);
    this.folders.add(staged);
    const names = isJobPath(projectPath)
      ? this.borrowed.filesUnder(projectPath)
      : filesUnder(this.observer, absolute).map((file) => file.slice(absolute.length + 1));
    for (const name of names) this.source(path.join(projectPath, name), { at: `${staged}/${name}` });
    return staged;
  }

  write(nodePath: string, content: string): void {
    this.put(nodePath, { id: digestOf(content), content });
  }

  /** Gives the node paths. Call it when the sources are in, since these keep their names. */
  upstream(nodes: readonly Upstream[]): string[] {
    const offers = nodes.flatMap(({ step, index, folder, product }) =>
      Object.entries(product.outputs).map(([name, id]) => ({
        name,
        step,
        index,
        id,
        from: `${folder}/outputs/${name}`,
      })),
    );
    const sources = [...this.files.keys()].map((nodePath) => nodePath.replace(/^inputs\//, ''));
    const paths = inputNames(offers, sources).map((name) => `inputs/${name}`);
    for (const [at, { id, from, step, index }] of offers.entries())
      this.put(paths[at] ?? '', { id, from, upstream: `${step}/${index}` });
    for (const { product } of nodes) for (const name of product.emptyFolders ?? []) this.folders.add(`inputs/${name}`);
    this.upstreamPaths = paths;
    return paths;
  }

  put(nodePath: string, file: StagedFile, replace = false): void {
    if (!staysInside(nodePath) || [RECORD, REPLAY].includes(nodePath))
      throw new Error(`no file can be staged at ${nodePath}`);
    const before = this.files.get(nodePath);
    if (before && before.id !== file.id && !replace) {
      const [first, second] = [before, file].map(
        ({ source, upstream }) => source ?? (upstream ? `an output of ${upstream}` : 'a generated file'),
      );
      throw new Error(`${first ?? ''} and ${second ?? ''} would both be staged as ${nodePath}; rename one of them`);
    }
    this.files.set(nodePath, file);
  }

  private borrowedPath(jobPath: string): string {
    const name = this.borrowed.nameOf(jobPath);
    const before = this.files.get(`inputs/${name}`);
    const isTaken = before?.source !== undefined || this.upstreamPaths.includes(`inputs/${name}`);
    if (!isTaken && !this.borrowed.isAmbiguous(name)) return path.join('inputs', name);
    return `inputs/${JOBS}/${partsOfJobPath(jobPath).join('/')}`;
  }
}
