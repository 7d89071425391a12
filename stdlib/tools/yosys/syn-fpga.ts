/** The task `syn_fpga`. */
import type { PlanContext, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { isDescribed, requiredPart, type FpgaPart } from '../../shared/fpga-part.ts';
import { asStrings } from '../../shared/values.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { advice, topModuleOf, type TopModule } from './advice.ts';
import { unstagedReads } from './dependencies.ts';
import { describedMapping, judgeDescribed, type Mapping } from './described-part.ts';
import { elaboratedDesign, readElaborated } from './elaborated.ts';
import { familyOf, knownFamilyOf } from './families.ts';
import { elaborationCommands, FORGET_LOCATIONS } from './front-end.ts';
import { optionWords, quotePath, runScript, userScripts } from './script.ts';
import { cellCounts } from './statistics.ts';

type Data = Pick<Mapping, 'cellPrefixes' | 'cellTypes'> & { readonly topModule?: TopModule };

const STATISTICS = 'reports/statistics.json';

function readDesign(
  context: PlanContext,
  part: FpgaPart,
  hasScripts: boolean,
): { commands: string[]; topModule?: TopModule } {
  if (elaboratedDesign(context) !== undefined) return { commands: [readElaborated(context, hasScripts)] };
  const design = stageVerilog(context);
  return {
    commands: [...elaborationCommands(context, design, familyOf(part)), ...FORGET_LOCATIONS],
    topModule: topModuleOf(design),
  };
}

function mappingFor(context: PlanContext, part: FpgaPart, options: readonly string[]): Mapping {
  if (isDescribed(part)) return describedMapping(context, part, options);
  const { synthesisCommand, cellPrefixes } = knownFamilyOf(part);
  return { commands: [[synthesisCommand, ...options].join(' ')], cellPrefixes };
}

function cellMetrics(context: ReportContext, { cellPrefixes, cellTypes }: Data): Pick<Report, 'metrics' | 'sources'> {
  const counts = cellCounts(context, STATISTICS);
  if (!counts) return {};
  const count = (isCounted: (type: string) => boolean): number =>
    counts.filter(([type]) => isCounted(type)).reduce((sum, [, number]) => sum + number, 0);
  const counted = [
    ...Object.entries({ ...cellPrefixes, cells: [''] }).map(
      ([metric, prefixes]) => [metric, count((type) => prefixes.some((prefix) => type.startsWith(prefix)))] as const,
    ),
    ...Object.entries(cellTypes ?? {}).map(
      ([metric, types]) => [metric, count((type) => types.includes(type))] as const,
    ),
  ];
  return {
    metrics: Object.fromEntries(counted),
    sources: Object.fromEntries(counted.map(([metric]) => [metric, STATISTICS])),
  };
}

export const synFpga: TaskDriver = {
  plan(context) {
    const part = requiredPart(context);
    const scripts = userScripts(context);
    const { commands, topModule } = readDesign(context, part, scripts.pre.length + scripts.post.length > 0);
    const options = [
      ...optionWords(
        asStrings(context.peek('fpga', part.name, 'var', 'synth_options')),
        `fpga.${part.name}.var.synth_options`,
      ),
      ...optionWords(asStrings(context.variables.synth_options), 'synth_options'),
    ];
    const { cellPrefixes, cellTypes, ...mapping } = mappingFor(context, part, options);
    const command = runScript(context, [
      ...scripts.pre,
      ...commands,
      '# An FPGA has no cells for assertions and messages.',
      'chformal -remove',
      'delete t:$print',
      ...mapping.commands,
      ...scripts.post,
      '# Older releases of nextpnr reject these notes on the flattened hierarchy.',
      'delete t:$scopeinfo',
      'hierarchy -purge_lib',
      ...FORGET_LOCATIONS,
      `tee -q -o ${STATISTICS} stat -json`,
      `write_json ${quotePath(`outputs/${context.design}.json`)}`,
      ...(mapping.writing ?? []),
    ]);
    return { commands: [command], data: { cellPrefixes, cellTypes, topModule } satisfies Data };
  },

  report(context) {
    const data = context.data as Data;
    const { errors = [], violations } = data.cellTypes ? judgeDescribed(context, STATISTICS) : {};
    if (context.exitCode !== 0)
      return { errors: [...errors, ...(data.topModule ? advice(context, data.topModule) : [])] };
    return { ...cellMetrics(context, data), errors: [...errors, ...unstagedReads(context)], violations };
  },
};
