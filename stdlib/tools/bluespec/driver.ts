import type { Driver, PlanContext, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { projectDefines } from '../../shared/defines.ts';
import { findingRules, type Finding, type FindingRules } from '../../shared/findings.ts';
import { GENERATED } from '../../shared/generated.ts';
import { generatorReport, peeking, wantedModules } from '../../shared/generators.ts';
import { programPaths } from '../../shared/simulation/programs.ts';
import { readVerilog } from '../../shared/verilog/design.ts';
import type { InputFile } from '../../shared/verilog/files.ts';
import { clashingModules, findingsIn } from './messages.ts';
import { Packages } from './packages.ts';
import { COMPILED, joinVerilog, LIBRARY } from './verilog.ts';

type Data = FindingRules & { readonly modules: readonly string[]; readonly replaced: readonly string[] };

const OBJECTS = `${GENERATED}/objects`;
const COPY_LIBRARY = `${GENERATED}/copy-library.sh`;

/** The modules to compile, by the package that holds them. */
function modulesByPackage(context: PlanContext, packages: Packages): Map<InputFile, string[]> {
  const homes = packages.homesOfModules();
  const byPackage = new Map<InputFile, string[]>();
  const sources = programPaths(context, 'bsv');
  for (const { name } of wantedModules(context, { sources, defines: (module) => homes.has(module) })) {
    const [home, rival] = homes.get(name) ?? [];
    if (home && rival) throw new Error(`${home.path} and ${rival.path} both define ${name}; rename one`);
    if (home) byPackage.set(home, [...(byPackage.get(home) ?? []), name]);
  }
  return byPackage;
}

/** The project's Verilog modules that could stand for one of bsc's library, whose names all start with a capital. */
function ownLibraryModules(context: PlanContext): string[] {
  const { sources } = readVerilog(peeking(context));
  return sources.flatMap(({ facts }) => facts.declared.map(({ name }) => name)).filter((name) => /^[A-Z]/.test(name));
}

function verilogOf(context: ReportContext): { files?: Record<string, string>; problems: Finding[] } {
  const { modules, replaced } = context.data as Data;
  if (context.exitCode !== 0) return { problems: [] };
  try {
    return { files: { 'outputs/from_bluespec.v': joinVerilog(context, modules, replaced) }, problems: [] };
  } catch (error) {
    return { problems: [{ severity: 'error', message: (error as Error).message }] };
  }
}

const convert: TaskDriver = {
  plan(context) {
    const defines = projectDefines(context);
    const packages = new Packages(
      context,
      defines.map(({ value }) => value),
    );
    const byPackage = modulesByPackage(context, packages);
    const folders = packages.stage([...byPackage.keys()]);
    // bsc makes no folders.
    for (const folder of [OBJECTS, COMPILED]) context.write(`${folder}/.keep`, '');
    // Only a program that bsc starts is told where its library is.
    context.write(COPY_LIBRARY, `test -d ${LIBRARY} || cp -RL "$BLUESPECDIR/Verilog" ${LIBRARY}\n`);
    const common = [
      ...['-u', '-verilog', '-bdir', OBJECTS, '-vdir', COMPILED, '-info-dir', 'reports', '-show-schedule'],
      ...['-p', [...folders, '%/Libraries'].join(':'), '-verilog-filter', `sh ${COPY_LIBRARY}`],
      ...['-no-show-timestamps', '-no-show-version'],
      // Without it, $error and $fatal become a $display, and a failed simulation passes.
      '-system-verilog-tasks',
      ...(context.variables.assertions === true ? ['-check-assert'] : []),
      ...defines.flatMap(({ name, value }) => ['-D', `${name}=${value}`]),
      ...context.options,
    ];
    return {
      commands: Array.from(byPackage, ([{ nodePath }, names]) => ({
        args: [...common, ...names.flatMap((name) => ['-g', name]), nodePath],
      })),
      data: {
        ...findingRules(context, 'convert', 'bluespec'),
        modules: [...byPackage.values()].flat(),
        replaced: ownLibraryModules(context),
      } satisfies Data,
    };
  },

  report(context) {
    const lines = [...context.lines(context.log)];
    const { files, problems } = verilogOf(context);
    return generatorReport(context, [...findingsIn(lines), ...clashingModules(lines), ...problems], files);
  },
};

export default { convert } satisfies Driver;
