import { posix } from 'node:path';
import type { Driver, PlanContext, TaskDriver } from '../../../src/driver.ts';
import { stageScript } from '../../shared/asic/prepare.ts';
import { constructions } from '../../shared/constructors.ts';
import { findingRules, type FindingRules } from '../../shared/findings.ts';
import { generatorReport } from '../../shared/generators.ts';
import { programPaths, readProgram } from '../../shared/simulation/programs.ts';
import { programCommand } from '../../shared/tool-script.ts';
import { asString, asStrings } from '../../shared/values.ts';
import { safePath } from '../../shared/verilog/files.ts';
import { findingsIn, MODULE_LIST, type Layout } from './messages.ts';
import { pomText } from './pom.ts';
import { QUICK_JAVA, WORK, type Request } from './request.ts';
import { classesIn, moduleList, packageOf } from './scala.ts';

type Data = FindingRules & Layout;

function listedSources(context: PlanContext): string[] {
  const [build] = asStrings(context.peek('input', 'config', 'chisel'));
  if (build !== undefined) {
    throw new Error(
      `sc doesn't run sbt, so ${build} would have no effect. List the Scala files in its place, and give its releases in this step, as in with: {version: 6.7.0, scala: 2.13.15, firtool: 1.62.1}`,
    );
  }
  const paths = programPaths(context, 'scala');
  if (paths.length === 0) throw new Error('there is nothing to generate; list Scala files under input');
  return paths;
}

const convert: TaskDriver = {
  plan(context) {
    const { variables } = context;
    const paths = listedSources(context);
    const programs = paths.map((path) => readProgram(context, path));
    const wanted = constructions(context, 'chisel', paths, programs.flatMap(classesIn));
    const staged = programs.map(({ path, text }) => ({
      name: `${packageOf(text)} ${posix.basename(safePath(path))}`,
      nodePath: context.stage(path, { at: safePath(context.stagedPath(path)), content: text }),
    }));
    const list = moduleList(wanted);
    context.write(MODULE_LIST, list.map(({ text }) => `${text}\n`).join(''));
    context.write(`${WORK}/pom.xml`, pomText(context));
    // Maven would else take the options of any .mvn folder above the node's.
    context.write(`${WORK}/.mvn/jvm.config`, `${QUICK_JAVA.join('\n')}\n`);
    const main = stageScript(context, 'chisel', 'convert', 'Elaborate.scala', `${WORK}/Elaborate.scala`);
    const request = {
      pom: `${WORK}/pom.xml`,
      isOffline: variables.offline === true,
      sources: [...staged.map(({ nodePath }) => nodePath), MODULE_LIST, main],
      resources: asStrings(variables.resources).map((folder) => context.stagedPath(folder)),
      modules: wanted.map(({ module }) => module),
      scalacOptions: asStrings(variables.scalac_options),
      firtoolOptions: [...asStrings(variables.firtool_options), ...context.options],
    } satisfies Request;
    return {
      commands: [programCommand(context, 'chisel', 'convert', request)],
      // In the plain locale, Java finds no file whose path has an accent.
      env: { LC_ALL: 'C.UTF-8' },
      data: {
        ...findingRules(context, 'convert', 'chisel'),
        files: Object.fromEntries(staged.map(({ name, nodePath }) => [name, nodePath])),
        blame: list.map(({ blame }) => blame),
        firtool: asString(variables.firtool) ?? '',
      } satisfies Data,
    };
  },

  report(context) {
    const log = context.read(context.log) ?? '';
    return generatorReport(context, findingsIn(log, context.data as Data, context.exitCode !== 0));
  },
};

export default { convert } satisfies Driver;
