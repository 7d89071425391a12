/** `pkg://` paths: which folder each source's name stands for. */
import path from 'node:path';
import { suggestion } from '../formats/suggest.ts';
import type { Context } from './context.ts';
import { branch, branchAt, branchesIn, merge, settingAt, textAt, type Branch } from './layer.ts';
import { readSource, type RemoteSource } from './package-sources.ts';
import { PACKAGE_SCHEME, PathResolver, type PackagePaths } from './paths.ts';
import type { PackageFolder } from './project.ts';
import { resolveSetting } from './resolve.ts';
import { SourceFile, type Origin } from './source.ts';

export interface FetchedPackage {
  readonly folder: string;
  /** The name of `folder` in its archive, when it was all that the archive held. */
  readonly wrapper?: string;
}

type Located = FetchedPackage & Pick<PackageFolder, 'isFetched'>;

export interface PackageUse {
  /** `option.cachedir`, as an absolute path. */
  readonly cachedir?: string;
  readonly isForModule: boolean;
}

/** Undefined when the source has yet to be fetched. The compilation then fails, and is to be repeated afterwards. */
export type FindPackage = (source: RemoteSource, use: PackageUse) => FetchedPackage | undefined;

/** A source as it was declared when a module was read from it. */
export interface ModuleSource {
  readonly name: string;
  readonly spelling: string;
  readonly origin: Origin;
}

/** What one compilation has learned of packages. */
export class PackageLedger {
  readonly folders = new Map<string, PackageFolder>();
  readonly declared = new Set<string>();
  readonly find: FindPackage;

  constructor(find: FindPackage = () => undefined) {
    this.find = find;
  }
}

/** Tells declarations apart without reading them. */
function spellingOf(keys: Branch | undefined): string {
  const written = textAt(keys, 'path');
  const folder = written?.text.includes('://') ? undefined : written?.origin.file.folder;
  return JSON.stringify([written?.text, folder, textAt(keys, 'ref')?.text]);
}

function declarationsInLibraries(tree: Branch): [string, Branch][] {
  return branchesIn(branchAt(tree, 'library')).flatMap(([, library]) => [
    ...declarationsInLibraries(library),
    ...branchesIn(branchAt(library, 'package', 'source')),
  ]);
}

export function declaresSources(layer: Branch): boolean {
  return branchAt(layer, 'package', 'source') !== undefined || declarationsInLibraries(layer).length > 0;
}

/** The sources that some merged layers declare. A source is looked at only when a path names it. */
export class PackageScope implements PackagePaths {
  /** A context whose paths can be in these sources. */
  readonly context: Context;
  /** The names that paths have asked for, each with the first path that did. */
  readonly used = new Map<string, Origin>();
  private readonly declarations = new Map<string, Branch>();
  /** A library's declaration that differs from another library's, and that the job doesn't settle. */
  private readonly conflicts = new Map<string, Branch>();
  private readonly found = new Map<string, Located | undefined>();
  private readonly tree: Branch;
  private readonly outer: Context;
  private readonly isForModule: boolean;

  constructor(tree: Branch, outer: Context, isForModule = false) {
    [this.tree, this.outer, this.isForModule] = [tree, outer, isForModule];
    this.context = { ...outer, paths: new PathResolver(outer, this) };
    for (const [name, keys] of declarationsInLibraries(tree)) {
      const other = this.declarations.get(name);
      if (other && spellingOf(other) !== spellingOf(keys)) this.conflicts.set(name, keys);
      this.declarations.set(name, keys);
    }
    for (const [name, keys] of branchesIn(branchAt(tree, 'package', 'source'))) {
      this.declarations.set(name, merge(this.declarations.get(name) ?? branch(keys.origin), keys));
      this.conflicts.delete(name);
    }
    for (const name of this.declarations.keys()) outer.packages.declared.add(name);
  }

  spellingOf(name: string): string {
    return spellingOf(this.declarations.get(name));
  }

  /** The same for two scopes in which every path means the same. */
  identity(): string {
    const sources = Array.from(this.declarations.keys(), (name) => [name, this.spellingOf(name)]);
    return JSON.stringify([sources, textAt(this.tree, 'option', 'cachedir')?.text]);
  }

  place(text: string, origin: Origin): { text: string; origin: Origin } | undefined {
    const { host, packages, problems } = this.outer;
    const [name = '', ...parts] = text.slice(PACKAGE_SCHEME.length).replaceAll('\\', '/').split('/').filter(Boolean);
    if (!this.declarations.has(name)) {
      const hint = suggestion(name, this.declarations.keys()) || `; declare it under package.source.${name}`;
      problems.error(origin, `unknown package source "${name}"${hint}`);
      return undefined;
    }
    if (path.normalize(parts.join('/')).split('/')[0] === '..') {
      problems.error(origin, `"${text}" leads out of the source "${name}"`);
      return undefined;
    }
    if (!this.found.has(name)) {
      this.used.set(name, origin);
      this.found.set(name, this.locate(name));
    }
    const found = this.found.get(name);
    if (!found) return undefined;
    const { wrapper, isFetched } = found;
    // The one folder at the top of an archive may also be one such as rtl/, which paths do name.
    const namesWrapper =
      wrapper !== undefined && parts[0] === wrapper && !host.kindOf(path.join(found.folder, wrapper));
    const folder = namesWrapper ? path.dirname(found.folder) : found.folder;
    packages.folders.set(folder, { name, folder, isFetched });
    const { name: file, text: content, kind } = origin.file;
    return {
      text: parts.join('/') || '.',
      origin: {
        file: new SourceFile({ name: file, text: content, kind, folder, movable: false }),
        offset: origin.offset,
      },
    };
  }

  private locate(name: string): Located | undefined {
    const { packages, problems, root } = this.outer;
    const [keys, conflict] = [this.declarations.get(name), this.conflicts.get(name)];
    if (conflict) {
      const message = `two libraries declare the source "${name}" differently; declare it in the project to settle it`;
      problems.error(conflict.origin, message);
      return undefined;
    }
    const source = keys && readSource(name, keys, this.outer);
    if (!source) return undefined;
    if (source.kind === 'folder') return { folder: source.location };
    const setting = settingAt(this.tree, 'option', 'cachedir');
    const place = setting && resolveSetting(setting, this.outer);
    const cachedir = typeof place === 'string' ? path.resolve(root, place) : undefined;
    const fetched = packages.find(source, { cachedir, isForModule: this.isForModule });
    if (!fetched) problems.error(source.origin, `the source "${name}" has not been fetched`);
    return fetched && { ...fetched, isFetched: true };
  }
}
