import { layerTree, type Shape } from '../../schema/language.ts';
import type { Compilation } from '../../src/compiler/compile.ts';
import { ProjectError } from '../../src/compiler/errors.ts';
import type { CompiledJob } from '../../src/compiler/job.ts';
import { keypathText, parseKeypath, type ParsedKeypath } from '../../src/compiler/keypath.ts';
import type { Edit, Entry } from '../../src/compiler/layer.ts';
import { PackageScope } from '../../src/compiler/packages.ts';
import { isTree, namesAt, treeAt, wordsOf, type Project, type Tree } from '../../src/compiler/project.ts';
import { resolveBranch, resolveSetting } from '../../src/compiler/resolve.ts';
import { mistypedName } from '../../src/formats/suggest.ts';
import { entryOf, nodeAt, spellings } from '../../src/report/origins.ts';
import { alignColumns } from '../../src/report/table.ts';
import { compileCall } from '../compiled.ts';
import { printable, shownPath } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import { keypathHint } from '../slips.ts';
import type { Call } from '../usage.ts';

type Found = Tree[string];

/** With its declared type, and its default when no layer gives it. */
function variableOf(job: CompiledJob, path: readonly string[]): Found {
  const found = nodeAt(job, path);
  return found?.rest[0] === 'with'
    ? job.flow?.resolved.get(found.node)?.task.readings?.[keypathText(found.rest)]?.value
    : undefined;
}

async function valueOf(
  job: CompiledJob,
  path: readonly string[],
  shape: Shape,
  { context }: Compilation,
): Promise<Found> {
  if (path[0] === 'metric' || path[0] === 'record')
    return treeAt((await import('../../src/report/manifests.ts')).readManifest(context.root, job.job), path);
  const resolved = spellings(path)
    .map((each) => treeAt(job.tree, each))
    .find((value) => value !== undefined);
  if (resolved !== undefined) return resolved;
  const variable = variableOf(job, path);
  if (variable !== undefined) return variable;
  // Directives and short forms are not in the resolved tree.
  const entry = entryOf(job, path);
  const own = new PackageScope(job.merged, context).context;
  if (entry) return entry.kind === 'branch' ? resolveBranch(entry, own) : resolveSetting(entry, own);
  return shape.kind === 'leaf' ? shape.keyword.default : undefined;
}

/** One line for each item of a list, so that a script can read them. */
function valueLines(value: Found, path: readonly string[] = []): string[] {
  if (isTree(value)) return Object.entries(value).flatMap(([name, child]) => valueLines(child, [...path, name]));
  if (value === undefined) return [];
  if (path.length > 0)
    return [
      `${keypathText(path)}: ${typeof value === 'string' && !value.includes('\n') ? value : JSON.stringify(value)}`,
    ];
  return typeof value === 'object' ? value.map((item) => wordsOf(item).join(' ')) : [String(value)];
}

function originsOf(
  entry: Entry | undefined,
  under: readonly string[] = [],
): { file: string; line: number; column: number; keypath?: string; operation: Edit['operation']; values: Found }[] {
  if (entry?.kind !== 'setting')
    return [...(entry?.children ?? [])].flatMap(([name, child]) => originsOf(child, [...under, name]));
  return entry.edits.map(({ operation, items, origin }) => {
    const { file, line, column } = origin.file.locate(origin.offset);
    return {
      file: shownPath(file),
      line,
      column,
      keypath: keypathText(under) || undefined,
      operation,
      values: items.map(({ value }) => value),
    };
  });
}

function originLines(origins: ReturnType<typeof originsOf>, value: Found): string[] {
  if (origins.length === 0) return [value === undefined ? '  (not set)' : '  (the default)'];
  const rows = origins.map(({ file, line, column, keypath, operation, values }) => [
    file.startsWith('--') ? `${file} (command line)` : `${file}:${line}:${column}`,
    `${operation}s ${keypath === undefined ? '' : `${keypath}: `}${valueLines(values).join(', ')}`,
  ]);
  return alignColumns(rows).map((line) => `  ${line}`);
}

async function printHistory(call: Call, project: Project, parts: readonly string[]): Promise<void> {
  const { historyValue, listHistory } = await import('../../src/report/history-values.ts');
  const asJson = call.options.has('json');
  if (call.options.has('origin')) throw new ProjectError('the history keeps values, and not where they came from');
  if (parts.length > 0) {
    const { build, value } = historyValue(project, parts);
    const lines = asJson ? [JSON.stringify({ jobs: { [build]: { value: value ?? null } } })] : valueLines(value);
    if (lines.length > 0) stdout.print(lines.join('\n'));
    return;
  }
  const builds = listHistory(project, call.options.has('job'));
  const rows = builds.map(({ job, number, time = '', ok, reasons }) => [
    `${job}@${number}`,
    time.replace(/\.\d+/, ''),
    ok ? 'succeeded' : 'incomplete',
    printable(reasons[0] ?? ''),
  ]);
  stdout.print(...(asJson ? [JSON.stringify({ builds })] : alignColumns(rows)));
}

/** A metric or a record narrowed to a step, or to one index, as in `metric.luts.syn.0`. A step's name may hold dots. */
function ofNode(text: string): ParsedKeypath | undefined {
  const parts = /^(?:metric|record)\./.test(text) ? text.split('.') : [];
  for (let end = 2; end < parts.length; end++) {
    const parsed = parseKeypath(parts.slice(0, end).join('.'), layerTree);
    if ('problem' in parsed || parsed.shape.kind !== 'leaf') continue;
    const [, step = '', index] = /^(.+?)(?:\.(\d+))?$/s.exec(parts.slice(end).join('.')) ?? [];
    return { ...parsed, path: [...parsed.path, step, ...(index === undefined ? [] : [index])] };
  }
  return undefined;
}

export async function run(call: Call): Promise<number> {
  const [text] = call.operands;
  if (text === undefined) throw new ProjectError('sc get needs a keypath, as in sc get option.param.WIDTH');
  const compilation = await compileCall(call);
  const { jobs } = compilation;
  const [root, ...rest] = text.split(text.includes(',') ? ',' : '.');
  if (root === 'history') {
    await printHistory(call, compilation.project, rest);
    return 0;
  }
  const parsed =
    ofNode(text) ??
    parseKeypath(text, layerTree, (path) =>
      jobs.some((job) => (treeAt(job.tree, path) ?? entryOf(job, path)) !== undefined),
    );
  if ('problem' in parsed)
    throw new ProjectError(parsed.problem + (parsed.problem.includes(';') ? '' : keypathHint(text)));
  const { path, shape } = parsed;
  if (path[0] === 'use')
    throw new ProjectError('use has no value of its own; sc get KEYPATH --origin shows which module set a keyword');
  const answers = await Promise.all(
    jobs.map(async (job) => ({
      job: job.job.name,
      value: await valueOf(job, path, shape, compilation),
      origins: call.options.has('origin') ? originsOf(entryOf(job, path)) : undefined,
    })),
  );
  if (answers.every(({ value }) => value === undefined)) {
    const parent = path.slice(0, -1);
    const meant = mistypedName(
      path.at(-1) ?? '',
      jobs.flatMap(({ tree }) => namesAt(tree, ...parent)),
    );
    if (meant !== undefined)
      stderr.print(`${keypathText(path)} is not set; did you mean ${keypathText([...parent, meant])}?`);
  }
  if (call.options.has('json')) {
    stdout.print(
      JSON.stringify({
        jobs: Object.fromEntries(answers.map(({ job, value = null, origins }) => [job, { value, origins }])),
      }),
    );
    return 0;
  }
  const texts = answers.map(({ value, origins }) => [
    ...valueLines(value),
    ...(origins ? originLines(origins, value) : []),
  ]);
  const isShared = texts.every((lines) => lines.join('\n') === texts[0]?.join('\n'));
  const lines = isShared
    ? (texts[0] ?? [])
    : answers.flatMap(({ job }, at) => [`${job}:`, ...(texts[at] ?? []).map((line) => `  ${line}`)]);
  if (lines.length > 0) stdout.print(lines.join('\n'));
  return 0;
}
