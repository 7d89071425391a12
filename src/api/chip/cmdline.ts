/** SiliconCompiler's switches, applied to a Chip. */
import path from 'node:path';
import { ProjectError } from '../../compiler/errors.ts';
import { wordsOf } from '../../compiler/project.ts';
import { holdsPaths } from '../../exchange/document.ts';
import { globalValue, keywordOf, startsWith } from '../../exchange/entries.ts';
import { realFolder } from '../../exchange/places.ts';
import { parseSwitches } from '../../switches/parse.ts';
import type { Chip } from './chip.ts';
import { movedPath } from './setup.ts';
import type { CmdlineOptions } from './types.ts';

type Own = Record<string, string | boolean | undefined>;

function usage({
  progname = path.basename(process.argv[1] ?? ''),
  description,
  switchlist,
  additionalArgs = {},
}: CmdlineOptions): string {
  const own = Object.entries(additionalArgs).map(([name, type]) => (type === 'string' ? `${name} <str>` : name));
  const switches = [...own, ...(switchlist ?? ["and each of SiliconCompiler's switches"])];
  return [`usage: ${progname} [switches] [sources]`, description ?? [], switches.map((each) => `  ${each}`)]
    .flat()
    .join('\n');
}

function takeOwn(
  args: readonly string[],
  additionalArgs: CmdlineOptions['additionalArgs'] = {},
): [own: Own, rest: string[]] {
  const types = new Map(Object.entries(additionalArgs));
  const keyOf = (name: string) => name.replace(/^-+/, '');
  const own: Own = Object.fromEntries(
    [...types].map(([name, type]) => [keyOf(name), type === 'boolean' ? false : undefined]),
  );
  const [left, rest] = [[...args], [] as string[]];
  for (let word; (word = left.shift()) !== undefined;) {
    const [, name = word, attached] = /^([^=]+)=(.*)$/s.exec(word) ?? [];
    if (types.get(word) === 'boolean') own[keyOf(word)] = true;
    else if (types.get(name) !== 'string') rest.push(word);
    else if ((own[keyOf(name)] = attached ?? left.shift()) === undefined)
      throw new ProjectError(`${name} needs a value`);
  }
  return [own, rest];
}

/** Manifests come first, then the other switches, then the target. */
export function applyCmdline(chip: Chip, options: CmdlineOptions): Own {
  const [own, args] = takeOwn(options.args ?? process.argv.slice(2), options.additionalArgs);
  if (args.includes('-h') || args.includes('--help')) throw new ProjectError(usage(options));
  const { entries, target, use } = parseSwitches(args, { only: options.switchlist && [...options.switchlist] });
  const [here, { folder }] = [realFolder('.'), chip.setup];
  const moved = (file: string) => (here === folder ? file : movedPath(file, here, folder));
  for (const file of wordsOf(globalValue(entries, 'option', 'cfg'))) chip.readManifest(path.resolve(file));
  for (const { keypath, values } of entries.filter((entry) => !startsWith(entry.keypath, 'option', 'cfg'))) {
    const keyword = keywordOf(keypath);
    for (const { value, step, index } of values) {
      const given = keyword && holdsPaths(keyword) ? wordsOf(value ?? undefined).map(moved) : value;
      chip.store[keyword?.type.kind === 'list' ? 'add' : 'set'](keypath, given, { step, index });
    }
  }
  if (target !== undefined) chip.loadTarget(target);
  chip.use(use.map((name) => (/\.ya?ml$/.test(name) ? path.resolve(name) : name)));
  return own;
}
