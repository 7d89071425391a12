/** The names of a project's jobs, steps and keywords. */
import { layerTree, type Shape } from '../../schema/language.ts';
import { withCases } from '../../src/compiler/cases.ts';
import { childShape, parseKeypath } from '../../src/compiler/keypath.ts';
import { branchAt, branchesIn, textAt, type Branch } from '../../src/compiler/layer.ts';
import { compileRequest } from '../arguments.ts';
import { compileOffline, readDeclarations, type Declarations } from '../editing/declarations.ts';
import type { Call } from '../usage.ts';
import type { Candidate } from './values.ts';

/** With no project, or with one that can't be read, there is just nothing to offer. */
function declarationsOf(call: Call): Pick<Declarations, 'file' | 'jobs'> {
  try {
    return readDeclarations(compileRequest(call));
  } catch {
    return { jobs: [] };
  }
}

/** Those of a matrix, and the name that stands for them all. */
export function jobNames(call: Call): string[] {
  const { file, jobs } = declarationsOf({ ...call, options: new Map() });
  return [
    ...branchesIn(branchAt(file, 'jobs')).map(([name]) => name),
    ...jobs.map((job) => textAt(job, 'option', 'jobname')?.text ?? 'job0'),
  ];
}

/** Of the jobs that the call has named so far, or else of all. */
export function stepNames(call: Call): Candidate[] {
  try {
    const { jobs, details } = compileOffline(compileRequest(call));
    return details.flows.flatMap((nodes, job) =>
      nodes.map((node) => ({ word: node.replace(/\/\d+$/, ''), description: `A step of ${jobs[job]?.flow ?? ''}` })),
    );
  } catch {
    return unconditionalSteps(call);
  }
}

const isSkippedByDefault = (keys: Branch) => textAt(keys, 'skip')?.text === 'true' && !keys.children.has('when');

/** Only a project that compiles tells which conditions hold. */
function unconditionalSteps(call: Call): Candidate[] {
  return declarationsOf(call).jobs.flatMap((job) => {
    const flow = textAt(job, 'option', 'flow')?.text ?? '';
    return branchesIn(branchAt(job, 'flowgraph', flow))
      .filter(([, step]) => !step.children.has('when') && !withCases(step).some(isSkippedByDefault))
      .map(([word]) => ({ word, description: `A step of ${flow}` }));
  });
}

function choicesOf(shape: Shape): readonly string[] {
  if (shape.kind !== 'leaf') return [];
  const { type } = shape.keyword;
  return type.kind === 'enum' ? type.values : type.kind === 'bool' ? ['true', 'false'] : [];
}

function namesUnder(path: readonly string[], jobs: readonly Branch[]): string[] {
  return jobs.flatMap((job) => [...(branchAt(job, ...path)?.children.keys() ?? [])]);
}

export function namesAt(path: readonly string[], call: Call): string[] {
  return namesUnder(path, declarationsOf(call).jobs);
}

/** One level at a time. A whole keypath ends in `ending`, and after `=` come its values. */
export function keypaths(typed: string, ending: string, call: Call): Candidate[] {
  const [, above, separator = ''] = /^([^=]+)(=)/.exec(typed) ?? /^(.+)(\.)/.exec(typed) ?? [];
  const { jobs } = above === undefined ? { jobs: [] } : declarationsOf(call);
  const exists = (path: readonly string[]) => namesUnder(path.slice(0, -1), jobs).includes(path.at(-1) ?? '');
  const parsed = above === undefined ? { path: [], shape: layerTree } : parseKeypath(above, layerTree, exists);
  if ('problem' in parsed) return [];
  const { path, shape } = parsed;
  const start = (above ?? '') + separator;
  if (separator === '=') return choicesOf(shape).map((choice) => ({ word: start + choice }));
  if (shape.kind === 'leaf') return [];
  return [...shape.fields.keys(), ...namesUnder(path, jobs)].flatMap((name) => {
    const child = childShape(shape, name);
    if (child?.kind === 'leaf')
      return { word: start + name + ending, description: child.keyword.description.replace(/(?<=\.) [A-Z].*/, '') };
    return child && !(ending && child.role === 'written') ? { word: `${start}${name}.` } : [];
  });
}
