/** The task `synth`. */
import type { Driver, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { findingRules, placeOf, reportFindings, type Finding, type FindingRules } from '../../shared/findings.ts';
import { TRANSLATED_VHDL } from '../../shared/verilog/translated.ts';
import { stageVhdl } from '../../shared/vhdl/design.ts';
import { readDeclarations, type Declaration } from './synth/declarations.ts';
import { translate } from './synth/translation.ts';
import { unitsOf, type Unit } from './synth/units.ts';

type Data = FindingRules & { readonly units: readonly Unit[]; readonly components: readonly Declaration[] };

const MESSAGE = /^([^\s:]+):(\d+):(\d+):(?:(warning|note|error):)? ?(.*)/;

function findingIn(text: string, hasFailed: boolean): Finding[] {
  if (text.startsWith('Exception '))
    return text.endsWith(' raised') ? [{ severity: 'error', message: `GHDL crashed on this design: ${text}` }] : [];
  const [, own] = /^\S*ghdl[\w-]*:(?:error:)? (?!.*error$)(.*)/.exec(text) ?? [];
  if (own !== undefined && hasFailed) return [{ severity: 'error', message: own }];
  const [, file, line, column, kind = 'error', message] = MESSAGE.exec(text) ?? [];
  if (message === undefined || kind === 'note') return [];
  return [{ severity: kind === 'warning' ? 'warning' : 'error', place: placeOf(file, line, column), message }];
}

function verilogOf(context: ReportContext): { verilog?: string; problems: Finding[] } {
  const { units, components } = context.data as Data;
  if (context.exitCode !== 0) return { problems: [] };
  try {
    const output = context.read(context.log.replace(/log$/, 'netlists')) ?? '';
    return { verilog: translate(output, units, components), problems: [] };
  } catch (error) {
    return { problems: [{ severity: 'error', message: (error as Error).message }] };
  }
}

const synth: TaskDriver = {
  plan(context) {
    const design = stageVhdl(context);
    const declarations = readDeclarations(context);
    const units = unitsOf(context, design, declarations);
    // A component without an entity is a Verilog module or a primitive. The next tool reports one that is neither.
    const common = [
      '--synth',
      `--std=${design.standard}`,
      '-fno-caret-diagnostics',
      '-Wno-binding',
      ...context.options,
    ];
    const files = design.files.flatMap(({ library, nodePath }) => [`--work=${library}`, nodePath]);
    const libraryOf = ({ nodePath }: Declaration): string =>
      design.files.find((file) => file.nodePath === nodePath)?.library ?? design.topLibrary;
    const commands = units.flatMap(({ entity, variants }) =>
      variants.flatMap(({ overrides }) =>
        ['verilog', 'raw-vhdl'].map((format) => ({
          args: [
            ...common,
            `--out=${format}`,
            ...overrides,
            ...files,
            `--work=${libraryOf(entity)}`,
            '-e',
            entity.name,
          ],
        })),
      ),
    );
    const components = declarations.filter(({ kind }) => kind === 'component');
    return { commands, data: { ...findingRules(context, 'synth', 'ghdl'), units, components } satisfies Data };
  },

  report(context) {
    const { verilog, problems } = verilogOf(context);
    const said = [...context.lines(context.log)].flatMap((line) => findingIn(line, context.exitCode !== 0));
    const report = reportFindings(context, [...said, ...problems]);
    return verilog === undefined
      ? report
      : { ...report, files: { ...report.files, [`outputs/${TRANSLATED_VHDL}`]: verilog } };
  },
};

export const synthTasks: Driver = { synth };
