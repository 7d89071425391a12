import { FileIndex } from '../../src/cache/file-index.ts';
import { declaredTools } from '../../src/compiler/declared-tools.ts';
import { Observer } from '../../src/executor/observer.ts';
import { checkSiteTools } from '../../src/executor/tools/site-tools.ts';
import { ToolFinder } from '../../src/executor/tools/toolchain.ts';
import { alignColumns } from '../../src/report/table.ts';
import { findProjectFile } from '../arguments.ts';
import { compileCall } from '../compiled.ts';
import { printable } from '../diagnostics.ts';
import { stderr, stdout } from '../output.ts';
import { Progress } from '../progress.ts';
import { toolNamed } from '../tool-names.ts';
import type { Call } from '../usage.ts';

export async function run(call: Call): Promise<number> {
  const observer = new Observer(new FileIndex());
  const project = findProjectFile(call) === undefined ? undefined : (await compileCall(call)).project;
  const root = project?.root ?? process.cwd();
  const needed = project?.tools ?? [];
  const others = declaredTools(observer, root).filter(({ name }) => !needed.some((request) => request.name === name));
  const named = call.operands.map((name) => toolNamed(name, [...needed, ...others]).name);
  const wanted = [...needed, ...others].filter(({ name }) => named.length === 0 || named.includes(name));
  const finder = new ToolFinder(root, observer, {});
  const { onEvent } = new Progress(stderr);
  const elsewhere = project && (await checkSiteTools(project, observer, { onEvent }));
  const checks = await Promise.all(
    wanted.map(async (request) => ({
      request,
      ...(elsewhere?.get(request) ?? (await finder.check(request))),
    })),
  );
  const entries = checks.flatMap(({ request, toolchain, problems, notice }) => {
    const names = [...((request.exe ?? request.embedded) ? [request.name] : []), ...request.programs];
    return names.map((name) => {
      const program = toolchain.programs.get(name);
      const runtime = program && (name === request.name ? toolchain.runtime : 'native');
      const note = program ? notice : problems.find((problem) => problem.startsWith(name));
      return {
        name,
        needed: needed.includes(request),
        found: program !== undefined,
        runtime,
        version: program?.version,
        path: program?.place,
        note,
        caution: name === request.name ? request.caution : undefined,
      };
    });
  });
  const tools = [...new Map(entries.map((entry) => [JSON.stringify(entry), entry])).values()];
  if (call.options.has('json')) stdout.print(JSON.stringify({ tools }));
  else {
    const rows = tools.map(
      ({ name, found, runtime = 'missing', version = found ? 'unknown' : '', path = '', needed: isNeeded }) => [
        name,
        runtime,
        version,
        path,
        isNeeded ? 'used here' : '',
      ],
    );
    // Most tools are missing on most machines, which matters only for those in use.
    const told = tools.filter(({ found, needed: isNeeded }) => found || isNeeded || named.length > 0);
    const notes = told.flatMap(({ note }) =>
      note === undefined ? [] : ['', printable(note).replaceAll('\n', '\n  ')],
    );
    const more = told.length < tools.length ? ['', 'sc tools NAME says why a tool is missing, and how to get it.'] : [];
    const cautions = new Set(tools.flatMap(({ name, caution }) => (caution ? printable(`\n${name}: ${caution}`) : [])));
    stdout.print(...alignColumns([['tool', 'runs', 'version', 'where'], ...rows]), ...notes, ...cautions, ...more);
  }
  return tools.some(({ needed: isNeeded, found }) => (isNeeded || named.length > 0) && !found) ? 1 : 0;
}
