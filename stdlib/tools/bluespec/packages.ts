/** Finds the packages of a Bluespec design and the files that they include, and stages those that are needed. */
import { posix } from 'node:path';
import type { PlanContext } from '../../../src/driver.ts';
import { decodeText } from '../../../src/formats/text.ts';
import { scopesInOrder } from '../../shared/libraries.ts';
import { asStrings, unique } from '../../shared/values.ts';
import { Files, isFreeName, isPlainName, type InputFile } from '../../shared/verilog/files.ts';
import { INCLUDE, scanBluespec, scanMacros, type Mentions } from './scan.ts';

/** A package's file, or a file that one includes. */
interface Source extends Mentions {
  readonly file: InputFile;
  readonly text: string;
}

const PACKAGE_FILE = /\.bsv?$/;
/** Holds the files that macros name. Only bsc knows what a macro comes to, so such a name must work as it is. */
const NAMED_BY_MACROS = 'inputs/_macros';

export class Packages {
  readonly #files: Files;
  readonly #listed = new Map<string, InputFile>();
  readonly #folders: readonly string[];
  readonly #inDefines: ReturnType<typeof scanMacros>;
  readonly #sources = new Map<InputFile, Source>();

  /** `macroValues` are those of the command line. */
  constructor(context: PlanContext, macroValues: readonly string[]) {
    this.#files = new Files(context);
    const scopes = scopesInOrder(context).toReversed();
    const paths = (...keypath: string[]): string[] =>
      scopes.flatMap((scope) => asStrings(context.peek(...scope, ...keypath)));
    const inputs = paths('input', 'hll', 'bsv').map((path) => this.#files.inProject(path));
    for (const file of [...inputs, ...this.#files.upstream].filter(({ path }) => PACKAGE_FILE.test(path))) {
      const name = posix.basename(file.path).replace(PACKAGE_FILE, '');
      const rival = this.#listed.get(name) ?? file;
      if (rival !== file) throw new Error(`${rival.path} and ${file.path} are both the package ${name}; list only one`);
      this.#listed.set(name, file);
    }
    const beside = inputs.map((file) => this.#files.folderOf(file));
    this.#folders = unique([...beside, ...paths('option', 'ydir'), ...paths('option', 'idir'), '.']);
    this.#inDefines = scanMacros(macroValues.join('\n'));
  }

  /** For each module's name, the packages that define it. */
  homesOfModules(): Map<string, InputFile[]> {
    const homes = new Map<string, InputFile[]>();
    for (const [file, sources] of this.#reachedFrom(this.#listed.values())) {
      for (const name of unique(sources.flatMap(({ modules }) => modules)))
        homes.set(name, [...(homes.get(name) ?? []), file]);
    }
    return homes;
  }

  /** Stages all that these packages read, and gives the node's folders in which bsc is to look. */
  stage(roots: readonly InputFile[]): string[] {
    const reached = this.#reachedFrom(roots);
    const sources = unique([...reached.values()].flat());
    for (const source of sources) {
      this.#files.stage(source.file, source.file.nodePath, this.#withStagedNames(source));
      for (const name of source.openedFiles.filter(isFreeName)) {
        const opened = this.#files.findIn('.', name);
        if (opened) this.#files.stage(opened, posix.normalize(name));
      }
    }
    const named = [...sources, this.#inDefines].flatMap((each) => this.#namedByMacros(each));
    for (const [name, file] of named)
      this.#files.stage(file, posix.join(NAMED_BY_MACROS, name), this.#withStagedNames(this.#load(file)));
    const folders = [...reached.keys()].map(({ nodePath }) => posix.dirname(nodePath));
    return unique([...folders, ...(named.length > 0 ? [NAMED_BY_MACROS] : []), '.']);
  }

  #load(file: InputFile): Source {
    let source = this.#sources.get(file);
    if (!source) {
      const text = decodeText(this.#files.read(file));
      source = { file, text, ...scanBluespec(text, file.path.endsWith('.bs')) };
      this.#sources.set(file, source);
    }
    return source;
  }

  /** One that is not found may be in bsc's own library. */
  #findPackage(name: string): InputFile | undefined {
    const inFolders = (ending: string) => this.#files.findFirst(this.#folders, name + ending);
    return this.#listed.get(name) ?? inFolders('.bsv') ?? inFolders('.bs');
  }

  #findIncluded({ file }: Source, name: string): InputFile | undefined {
    return this.#files.findFirst([...this.#folders, this.#files.folderOf(file)], name);
  }

  #namedByMacros({ macroStrings }: Pick<Mentions, 'macroStrings'>): [string, InputFile][] {
    return macroStrings.filter(isPlainName).flatMap((name) => {
      const file = this.#files.findFirst(this.#folders, name);
      return file ? [[name, file]] : [];
    });
  }

  #withStagedNames(source: Source): string {
    return source.text.replace(INCLUDE, (whole, directive: string, name: string) => {
      const included = this.#findIncluded(source, name);
      return included ? `${directive}"${included.nodePath}"` : whole;
    });
  }

  #withIncluded(file: InputFile): Source[] {
    const files = new Set([file, ...this.#namedByMacros(this.#inDefines).map(([, named]) => named)]);
    for (const each of files) {
      const source = this.#load(each);
      for (const included of source.includes.flatMap((name) => this.#findIncluded(source, name) ?? []))
        files.add(included);
      for (const [, named] of this.#namedByMacros(source)) files.add(named);
    }
    return Array.from(files, (each) => this.#load(each));
  }

  /** These packages and all that they import, each with its sources. */
  #reachedFrom(roots: Iterable<InputFile>): Map<InputFile, Source[]> {
    const reached = new Map<InputFile, Source[]>();
    const files = new Set(roots);
    for (const file of files) {
      const sources = this.#withIncluded(file);
      reached.set(file, sources);
      const names = unique([...sources, this.#inDefines].flatMap(({ packages }) => packages));
      for (const imported of names.flatMap((name) => this.#findPackage(name) ?? [])) files.add(imported);
    }
    return reached;
  }
}
