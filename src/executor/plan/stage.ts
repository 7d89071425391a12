/** Decides what lies in a node's folder before its tool starts. Nothing is copied yet. */
import path from 'node:path';
import { digestOf } from '../../cache/digest.ts';
import { staysInside } from '../../cache/store.ts';
import { inputNames } from '../../compiler/input-names.ts';
import type { PackageFolder } from '../../compiler/project.ts';
import { filesUnder } from '../../compiler/walk.ts';
import type { StageOptions } from '../../driver.ts';
import { RECORD, REPLAY } from '../layout.ts';
import { CONTENT, type Observer } from '../observer.ts';
import type { NodeName, Product } from '../outcome.ts';
import type { StagedFile } from './action.ts';

export interface Upstream extends NodeName {
  readonly product: Product;
}

/** Each `..` of a path above the project becomes this, and each folder named by an absolute path gets a number under the other. */
const ABOVE = '_up';
const ELSEWHERE = '_ext';
/** A package's files are staged by its name, which outlasts both a new commit and a move of the cache. */
const PACKAGES = '_pkg';

export class Stage {
  readonly files = new Map<string, StagedFile>();
  readonly folders = new Set<string>();
  private readonly root: string;
  private readonly observer: Observer;
  private readonly outsideFolders = new Map<string, number>();
  private readonly packages: readonly PackageFolder[];

  constructor(root: string, observer: Observer, packages: readonly PackageFolder[] = []) {
    // Of two that hold a file, the inner one counts.
    this.packages = packages.toSorted((a, b) => b.folder.length - a.folder.length);
    this.root = root;
    this.observer = observer;
  }

  absolute(projectPath: string): string {
    return path.resolve(this.root, projectPath);
  }

  /** Holds no absolute path, so that a key is the same wherever the files are. */
  pathOf(projectPath: string): string {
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

  source(projectPath: string, { at = this.pathOf(projectPath), content }: StageOptions = {}): string {
    const from = this.absolute(projectPath);
    const id = this.observer.ask(CONTENT, from);
    if (id === '') throw new Error(`the file ${projectPath} does not exist`);
    const before = this.files.get(at);
    const isSame = before?.source !== undefined && this.absolute(before.source) === from;
    if (content !== undefined) this.put(at, { id: digestOf(content), content, source: projectPath }, isSame);
    else if (!isSame) this.put(at, { id, from, source: projectPath });
    return at;
  }

  folder(projectPath: string): string {
    const [absolute, staged] = [this.absolute(projectPath), this.pathOf(projectPath)];
    this.folders.add(staged);
    for (const file of filesUnder(this.observer, absolute)) {
      const below = file.slice(absolute.length + 1);
      this.source(path.join(projectPath, below), { at: `${staged}/${below}` });
    }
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
}
