/** Reads a call in SiliconCompiler's form, such as `gcd.v gcd.sdc -design gcd -target skywater130_demo`. */
import fs from 'node:fs';
import path from 'node:path';
import { filetypeOf } from '../../schema/filetypes.ts';
import type { Keyword } from '../../schema/keyword.ts';
import { keywords } from '../../schema/keywords/index.ts';
import { switchesOf } from '../../schema/keywords/switches.ts';
import { messageOf, ProjectError } from '../compiler/errors.ts';
import { isSame } from '../exchange/data.ts';
import { keywordOf, type Entry } from '../exchange/entries.ts';
import { suggestion } from '../formats/suggest.ts';
import { assignmentOf, BOOLEAN, type Assignment } from './value.ts';

export interface Switches {
  /** The sources first, under `input`. A list holds its items in the order of the call. `-cfg` is `option.cfg`. */
  readonly entries: readonly Entry[];
  readonly sources: readonly string[];
  readonly target?: string;
  readonly use: readonly string[];
}

interface Switch {
  readonly name: string;
  readonly usage: string;
  /** Missing for the two that name modules. */
  readonly keyword?: Keyword;
}

export const SWITCHES: readonly Switch[] = [
  { name: '-target', usage: '-target <name>' },
  { name: '-use', usage: '-use <module>' },
  ...keywords.flatMap((keyword) =>
    [...switchesOf(keyword), ...(keyword.path.join() === 'option,define' ? ['+define+<str>'] : [])].map((usage) => ({
      name: usage.replace(/[ <].*/, ''),
      usage,
      keyword,
    })),
  ),
];

const isSwitch = (argument: string) => /^(?:\+\w+\+|-[A-Za-z-])/.test(argument);

export function filetypeOfSource(file: string): readonly [string, string] | undefined {
  return filetypeOf(path.extname(file.toLowerCase().replace(/\.gz$/, '')).slice(1));
}

function sourceAssignment(file: string): Assignment {
  const type = filetypeOfSource(file);
  if (type) return { keypath: ['input', ...type], value: file };
  const hint = /\.ya?ml$/.test(file)
    ? `for a project file, run sc build ${file}`
    : `name them, as in -input 'rtl verilog ${file}'`;
  throw new ProjectError(`the extension of "${file}" tells no fileset and filetype; ${hint}`);
}

/** The switch, with the values that stand in the same argument. */
function split(argument: string, known: ReadonlyMap<string, Switch>): [Switch | undefined, string[]] {
  const [, plus = '', joined = ''] = /^(\+\w+\+)(.*)/s.exec(argument) ?? [];
  if (plus) return [known.get(plus), fs.existsSync(joined) ? [joined] : joined.split('+').filter(Boolean)];
  const [, name = '', value] = /^([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
  if (known.has(name)) return [known.get(name), value === undefined ? [] : [value]];
  // A mistyped -version or -ydir is not a library named "ersoin".
  const isAttached = /^-[DIO].|^-[vy].*[./]/.test(argument);
  return isAttached ? [known.get(argument.slice(0, 2)), [argument.slice(2)]] : [undefined, []];
}

/** A flag may stand alone, so a source after it is no value. */
function takes({ keyword }: Switch, next: string, known: ReadonlyMap<string, Switch>): boolean {
  if (keyword?.type.kind !== 'bool') return !known.has(next);
  if (isSwitch(next)) return false;
  if (BOOLEAN.test(next) || next.includes(' ')) return true;
  return keyword.pernode === 'optional' && !filetypeOfSource(next);
}

function entriesOf(assignments: readonly Assignment[]): Entry[] {
  const entries = new Map<string, Entry>();
  for (const { keypath, step, index, value } of assignments) {
    const key = JSON.stringify(keypath);
    const values = entries.get(key)?.values ?? [];
    const before = values.find((each) => isSame([each.step, each.index], [step, index]));
    const earlier = typeof before?.value === 'object' ? (before.value ?? []) : [];
    const now = { step, index, value: keywordOf(keypath)?.type.kind === 'list' ? [...earlier, value] : value };
    entries.set(key, { keypath, values: [...values.filter((each) => each !== before), now] });
  }
  return [...entries.values()];
}

function assigned({ name, usage }: Switch, keyword: Keyword, text: string): Assignment {
  const isLevel = keyword.path.at(-1) === 'optmode' && !text.startsWith('O') && !text.includes(' ');
  try {
    return assignmentOf(keyword, isLevel ? `O${text}` : text);
  } catch (error) {
    throw new ProjectError(`${name} "${text}": ${messageOf(error)}; write ${usage}`);
  }
}

/** With `only`, the other switches are unknown. Throws a ProjectError. */
export function parseSwitches(args: readonly string[], { only }: { only?: readonly string[] } = {}): Switches {
  const listed = SWITCHES.filter(({ name }) => only?.includes(name) ?? true);
  const offered = SWITCHES.filter((each) =>
    listed.some((one) => one === each || (one.keyword && one.keyword === each.keyword)),
  );
  const known = new Map(offered.map((each) => [each.name, each]));
  const [sources, use, targets, assignments]: [string[], string[], string[], Assignment[]] = [[], [], [], []];
  const rest = [...args];
  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (!isSwitch(argument)) {
      sources.push(argument);
      continue;
    }
    const [found, values] = split(argument, known);
    if (!found) {
      const name = /^\+\w+\+|^[^=]*/.exec(argument)?.[0] ?? '';
      throw new ProjectError(`unknown switch "${name}"${suggestion(name, known.keys()) || '; sc -help lists them'}`);
    }
    if (values.length === 0 && rest[0] !== undefined && takes(found, rest[0], known)) values.push(...rest.splice(0, 1));
    if (values.length === 0 && found.keyword?.type.kind === 'bool') values.push('true');
    if (values.length === 0) throw new ProjectError(`${found.name} needs a value: ${found.usage}`);
    const { keyword } = found;
    if (keyword) assignments.push(...values.map((text) => assigned(found, keyword, text)));
    else (found.name === '-use' ? use : targets).push(...values);
  }
  return {
    entries: entriesOf([...sources.map(sourceAssignment), ...assignments]),
    sources,
    target: targets.at(-1),
    use,
  };
}
