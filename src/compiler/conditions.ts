/** The conditions under `when`. */
import { layerTree } from '../../schema/language.ts';
import type { Context } from './context.ts';
import { isInstalled } from './installed.ts';
import { keypathText, parseKeypath } from './keypath.ts';
import { branchAt, textsAt, type Branch, type Text } from './layer.ts';
import { usedLibraries } from './libraries.ts';
import { isTree, treeAt, wordsOf, type Tree } from './project.ts';
import type { JobView } from './tasks.ts';

/** Evaluated only when it decides something, so that the project depends on no more programs than it must. */
type Test = () => boolean;

const FORMS = 'a test is <keypath>, <keypath> == <pattern> or installed <program>, each optionally after "not"';
/** Not known when the graph is made. */
const UNREADABLE = ['arg', 'clock', 'flowgraph', 'metric', 'record', 'use'];
/** Inside a keypath, it stands for the name that this keyword holds. */
const REFERENCE = /\$\{\{\s*([\w.]+)\s*\}\}/g;

function wordsUnder(found: ReturnType<typeof treeAt>): string[] {
  return isTree(found) ? Object.values(found).flatMap(wordsUnder) : wordsOf(found);
}

/** Takes each piece between two `*` at its earliest place, so it never backtracks. */
export function matchesPattern(word: string, pattern: string): boolean {
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop();
  if (last === undefined) return word === first;
  let at = first.length;
  for (const piece of middle) {
    const found = word.indexOf(piece, at);
    if (found === -1) return false;
    at = found + piece.length;
  }
  return word.startsWith(first) && word.endsWith(last) && word.length - last.length >= at;
}

/** The values at a keypath, or what is wrong with it. */
function valuesAt(keypath: string, isCompared: boolean, step: Branch, job: JobView): string[] | string {
  if (keypath.startsWith('with.')) return textsAt(step, 'with', keypath.slice('with.'.length)).map(({ text }) => text);
  const [reference, inner] = new RegExp(REFERENCE.source).exec(keypath) ?? [];
  const names = inner === undefined ? [] : valuesAt(inner, true, step, job);
  if (typeof names === 'string') return names;
  const written = keypath.replace(reference ?? '*', '*');
  const parsed = parseKeypath(written, layerTree, (path) => treeAt(job.tree, path) !== undefined);
  if ('problem' in parsed) return parsed.problem;
  const { shape } = parsed;
  const path = parsed.path.map((part) => (reference && part === '*' ? (names[0] ?? '') : part));
  const name = keypathText(path);
  if (UNREADABLE.includes(path[0] ?? '')) return `a condition can't read ${name}`;
  if (isCompared && shape.kind !== 'leaf') return `${name} is a group of keywords; name one of them`;
  job.keypathsRead.add(name);
  const trees: Tree[] = [job.tree, ...(path[0] === 'input' ? usedLibraries(job.tree).map(({ tree }) => tree) : [])];
  return trees.flatMap((tree) => wordsUnder(treeAt(tree, path)));
}

function readTest(text: string, step: Branch, job: JobView, context: Context): Test | string {
  const [, program] = /^installed\s+(\S+)$/.exec(text) ?? [];
  if (program !== undefined) {
    const own = branchAt(step, 'set');
    return () => isInstalled(program, own ? [job.merged, own] : [job.merged], context);
  }
  const [, keypath, pattern] =
    /^([^\s=!<>()&|]+)(?:\s*==\s*([^\s=].*))?$/.exec(text.replace(REFERENCE, '${{$1}}')) ?? [];
  if (keypath === undefined || ['installed', 'not'].includes(keypath)) return `"${text}" is not a test; ${FORMS}`;
  if (/\s(?:and|or|&&|\|\|)(?:\s|$)/.test(pattern ?? ''))
    return `"${text}" is not a test; join tests with "or", and list conditions that must all hold one by one`;
  const values = valuesAt(keypath, pattern !== undefined, step, job);
  if (typeof values === 'string') return values;
  if (pattern === undefined) return () => values.some((value) => value !== '' && value !== 'false');
  return () => values.some((value) => matchesPattern(value, pattern.replace(/^(["'])(.*)\1$/, '$2')));
}

/** Reports what is wrong with every condition, and gives a function that finds the first that doesn't hold. */
export function readConditions(
  conditions: readonly Text[],
  step: Branch,
  job: JobView,
  context: Context,
): () => Text | undefined {
  const read = conditions.map((condition) => {
    const tests = condition.text.split(/\sor\s/).map((part): Test => {
      const text = part.trim();
      const isNegated = /^not\s/.test(text);
      const test = readTest(isNegated ? text.slice('not'.length).trim() : text, step, job, context);
      if (typeof test !== 'string') return () => test() !== isNegated;
      context.problems.error(condition.origin, test);
      return () => true;
    });
    return { condition, tests };
  });
  return () => read.find(({ tests }) => !tests.some((test) => test()))?.condition;
}
