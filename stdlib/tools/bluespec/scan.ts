/** What Bluespec text mentions, in either syntax. Branches of an `ifdef all count, since only bsc knows which holds. */

export interface Mentions {
  readonly modules: readonly string[];
  /** Those that it imports, and the words in its macros that could name one. */
  readonly packages: readonly string[];
  readonly includes: readonly string[];
  /** The strings in its macros, which an `include may come to. */
  readonly macroStrings: readonly string[];
  /** Its strings, if it opens files while it is compiled. */
  readonly openedFiles: readonly string[];
}

/** The groups are the directive and the file's name. */
export const INCLUDE = /(`include\s+)["<]([^"<>\n]+)[">]/g;

const STRING = /"((?:\\.|[^"\\\n])*)"?/g;
const BSV_COMMENT = new RegExp(`${STRING.source}|//.*|/\\*[^]*?(?:\\*/|$)`, 'g');
const CLASSIC_COMMENT = new RegExp(`${STRING.source}|--.*|\\{-[^]*?(?:-\\}|$)`, 'g');
const BSV_MODULE = /\bmodule\b\s*(?:\[[^[\]]*\]\s*)?([a-z_][\w$]*)/g;
/** Any definition at the left margin, since only its type tells a module from a function. */
const CLASSIC_MODULE = /^([a-z_]\w*)[ \t]*::/gm;
const BSV_IMPORTED = /\b([A-Z]\w*)\s*::/g;
const CLASSIC_IMPORTED = /\bimport\s+(?:qualified\s+)?([A-Z]\w*)/g;

function firstGroups(text: string, pattern: RegExp): string[] {
  return Array.from(text.matchAll(pattern), ([, group = '']) => group);
}

export function scanMacros(text: string): Pick<Mentions, 'packages' | 'macroStrings'> {
  return { packages: firstGroups(text, /\b([A-Z]\w*)/g), macroStrings: firstGroups(text, STRING) };
}

export function scanBluespec(text: string, isClassic: boolean): Mentions {
  const code = text.replace(isClassic ? CLASSIC_COMMENT : BSV_COMMENT, (all) => (all.startsWith('"') ? all : ' '));
  const bare = code.replace(STRING, '""');
  const inMacros = scanMacros((code.match(/`define\b(?:\\\n|.)*/g) ?? []).join('\n'));
  return {
    modules: firstGroups(bare, isClassic ? CLASSIC_MODULE : BSV_MODULE),
    packages: [...firstGroups(bare, isClassic ? CLASSIC_IMPORTED : BSV_IMPORTED), ...inMacros.packages],
    includes: Array.from(code.matchAll(INCLUDE), ([, , name = '']) => name),
    macroStrings: inMacros.macroStrings,
    openedFiles: /\bopenFile\b/.test(bare) ? firstGroups(code, STRING) : [],
  };
}
