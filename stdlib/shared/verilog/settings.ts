/** Gathers the keywords that describe a design's Verilog, from the project and its libraries. */
import type { PlanContext } from '../../../src/driver.ts';
import { scopesInOrder, type Scope } from '../libraries.ts';
import { asStrings, unique } from '../values.ts';
import { HOW_TO_TRANSLATE } from './translated.ts';

export type Language = 'verilog' | 'systemverilog';

export interface ListedFile {
  readonly path: string;
  readonly language: Language;
}

/** What the project, or one library, brings. */
export interface Unit {
  readonly sources: readonly ListedFile[];
  readonly libraryFiles: readonly string[];
  readonly libraryFolders: readonly string[];
  /** Its own first, so that two libraries may each have a header of the same name. */
  readonly includeFolders: readonly string[];
}

export interface Settings {
  /** In dependency order. */
  readonly libraries: readonly Unit[];
  readonly project: Unit;
  readonly libraryExtensions: readonly string[];
  /** `NAME` or `NAME=value`. The project's come last, and so win. */
  readonly defines: readonly string[];
  readonly declaredFiles: readonly string[];
  readonly declaredFolders: readonly string[];
}

const LANGUAGES: readonly Language[] = ['verilog', 'systemverilog'];

function rejectOtherLanguages(context: PlanContext, scope: Scope, allowsVhdl: boolean): void {
  for (const type of context.keys(...scope, 'input', 'rtl')) {
    const keypath = [...scope, 'input', 'rtl', type];
    const [file] = asStrings(context.peek(...keypath));
    if (file === undefined || LANGUAGES.some((language) => language === type)) continue;
    if (type === 'vhdl' && allowsVhdl) continue;
    const advice = type === 'vhdl' ? `. ${HOW_TO_TRANSLATE}` : '';
    throw new Error(`${keypath.join('.')} holds ${file}, but this step reads only Verilog and SystemVerilog${advice}`);
  }
}

function listedSources(context: PlanContext, scope: Scope): ListedFile[] {
  const files = LANGUAGES.flatMap((language) =>
    asStrings(context.get(...scope, 'input', 'rtl', language)).map((path) => ({ path, language })),
  );
  const order = unique(asStrings(context.peek(...scope, 'option', 'sourceorder')));
  const ranks = new Map(order.map((path, rank) => [path, rank]));
  const rankOf = ({ path }: ListedFile): number => ranks.get(path) ?? ranks.size;
  return files.sort((one, other) => rankOf(one) - rankOf(other));
}

export function readSettings(context: PlanContext, allowsVhdl = false): Settings {
  const scopes = scopesInOrder(context);
  for (const scope of scopes) rejectOtherLanguages(context, scope, allowsVhdl);
  const projectFirst = scopes.toReversed();
  const option = (scope: Scope, name: string): string[] => asStrings(context.get(...scope, 'option', name));
  const declared = (kind: string): string[] =>
    projectFirst.flatMap((scope) =>
      context.keys(...scope, 'option', kind).flatMap((name) => asStrings(context.peek(...scope, 'option', kind, name))),
    );
  const includeFolders = projectFirst.flatMap((scope) => option(scope, 'idir'));
  const unit = (scope: Scope): Unit => ({
    sources: listedSources(context, scope),
    libraryFiles: option(scope, 'vlib'),
    libraryFolders: option(scope, 'ydir'),
    includeFolders: unique([...option(scope, 'idir'), ...includeFolders]),
  });
  const extensions = projectFirst.flatMap((scope) => option(scope, 'libext')).map((each) => each.replace(/^\.?/, '.'));
  return {
    libraries: scopes.slice(0, -1).map(unit),
    project: unit([]),
    libraryExtensions: extensions.length > 0 ? unique(extensions) : ['.v', '.sv'],
    defines: scopes.flatMap((scope) => option(scope, 'define')),
    declaredFiles: unique([...declared('file'), ...context.sources]),
    declaredFolders: unique(declared('dir')),
  };
}
