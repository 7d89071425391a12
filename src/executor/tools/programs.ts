/** Finds programs, and tells what they consist of: their own file and, for a script, the programs behind it. */
import path from 'node:path';
import { CONTENT, type Observations, type Observer } from '../observer.ts';
import type { Machine } from './machine.ts';

export interface Program {
  /** What it was looked up by. */
  readonly name: string;
  readonly path: string;
  /** The ids of its files, with no path. */
  readonly identity: string;
  readonly isScript: boolean;
  readonly observations: Observations;
}

export interface Search {
  readonly root: string;
  readonly env: Readonly<Record<string, string | undefined>>;
  readonly observer: Observer;
}

const MOST_FILES = 200;
/** What a wrapper hands to an interpreter. Any other file that it names may just as well be a log. */
const CODE_FILE = /\.(?:py|jar|[cm]?js|pl|tcl|sh|bash|rb)$/;

export function locateProgram(name: string, { root, env, observer }: Search): string | undefined {
  const folders = name.includes('/')
    ? [root]
    : (env.PATH ?? '')
        .split(path.delimiter)
        .filter(Boolean)
        .map((folder) => path.resolve(folder));
  return folders
    .map((folder) => path.resolve(folder, name))
    .find((file) => {
      try {
        if (observer.kindOf(file) !== 'file') return false;
        if (observer.index.isExecutable(file)) return true;
        // Its id changes when it is made executable, which a watch has to notice.
        observer.ask(CONTENT, file);
        return false;
      } catch {
        // A folder on PATH that may not be read.
        return false;
      }
    });
}

/** A launcher that pip writes stays the same across upgrades. The package's record of its files does not. */
function pythonRecords(body: string, homes: readonly string[], machine: Machine): string[] {
  const module = /^from (\w+)[\w.]* import \w+$/m.exec(body)?.[1]?.toLowerCase();
  return module === undefined ? [] : [...new Set(homes)].flatMap((home) => machine.pythonRecords(home, module));
}

/** The files that a script seems to start. Guessing too many costs nothing but a rerun when one of them changes. */
function filesBehind(script: string, text: string, search: Search, machine: Machine): string[] {
  const { env } = search;
  const [shebang = ''] = /^#!.*/.exec(text) ?? [];
  const body = text.replace(/^[ \t]*#.*/gm, '');
  const isShell = shebang === '' || /sh\b/.test(shebang);
  const assigned = new Map(
    Array.from(body.matchAll(/^[ \t]*(?:export )?(\w+)=["']?([^\s"'`()]*)["']?$/gm), ([, name, value]) => [
      name,
      value,
    ]),
  );
  const expand = (source: string) =>
    source.replace(
      /\$\{(\w+)(?::?[-=]([^{}]{0,300}))?\}|\$(\w+)/g,
      (whole, braced?: string, fallback?: string, bare?: string) => {
        const name = braced ?? bare ?? '';
        return assigned.get(name) ?? env[name] ?? fallback ?? whole;
      },
    );
  const expanded = isShell ? expand(expand(body)) : body;
  const quoted = Array.from(
    expanded.matchAll(/"([^"\n]*)"|'([^'\n]*)'/g),
    ([, double, single]) => double ?? single ?? '',
  );
  const words = new Set([...shebang.slice(2).split(/\s+/), ...expanded.split(/[\s"'`;|&<>()=,{}]+/), ...quoted]);
  const commands = isShell
    ? Array.from(
        expanded.matchAll(
          /(?:^|[;|&()`])[ \t]*(?:(?:exec|if|then|else|do|env|command|nice|\w+=\S*) +){0,9}["']?([\w.+-]+)/gm,
        ),
        ([, name = '']) => name,
      )
    : [];
  const onPath = [
    ...commands,
    ...shebang
      .split(/\s+/)
      .slice(1)
      .filter((word) => /^\w[\w.+-]*$/.test(word)),
  ];

  // What follows `$(dirname "$0")` or the like is tried beside the script and above it.
  const homes = [...new Set([script, machine.realPath(script)])].flatMap((file) => [
    path.dirname(file),
    path.dirname(path.dirname(file)),
  ]);
  const byPath = [...words]
    .filter((word) => word.includes('/') && word.length < 1000 && !word.includes('\0'))
    .flatMap((word) => {
      const tail = word.replace(/^\$\w+/, '');
      return [...(word.startsWith('/') ? [word] : []), ...homes.map((home) => path.join(home, tail))];
    })
    .filter((file) => {
      const kind = machine.kindOf(file);
      return kind === 'executable' || (kind === 'file' && CODE_FILE.test(file));
    });
  return [
    ...byPath,
    ...pythonRecords(body, homes, machine),
    ...[...new Set(onPath)].flatMap((name) => machine.locate(name, search) ?? []),
  ];
}

export function identifyProgram(name: string, file: string, search: Search, machine: Machine): Program {
  const files = new Set([file]);
  const observations: string[] = [];
  const ids: string[] = [];
  let isScript = false;
  for (const each of files) {
    const id = machine.idOf(each);
    observations.push(CONTENT + each, id);
    if (!ids.includes(id)) ids.push(id);
    const text = machine.scriptText(each);
    if (text === undefined) continue;
    isScript = true;
    for (const behind of filesBehind(each, text, search, machine)) if (files.size < MOST_FILES) files.add(behind);
  }
  return { name, path: file, identity: ids.join(' '), isScript, observations };
}
