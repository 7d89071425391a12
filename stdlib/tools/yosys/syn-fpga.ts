/** The task `syn_fpga`. */
import type { PlanContext, Report, ReportContext, TaskDriver } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asStrings } from '../../shared/values.ts';
import { stageVerilog } from '../../shared/verilog/design.ts';
import { advice, topModuleOf, type TopModule } from './advice.ts';
import { unstagedReads } from './dependencies.ts';
import { elaboratedDesign, readElaborated } from './elaborated.ts';
import { familyOf, type Family } from './families.ts';
import { elaborationCommands, FORGET_LOCATIONS } from './front-end.ts';
import { optionWords, quotePath, runScript, userScripts } from './script.ts';

type Data = { readonly cellPrefixes: Family['cellPrefixes']; readonly topModule?: TopModule };

interface Statistics {
  readonly design?: { readonly num_cells_by_type?: Readonly<Record<string, number>> };
}

const STATISTICS = 'reports/statistics.json';

function readDesign(
  context: PlanContext,
  family: Family,
  hasScripts: boolean,
): { commands: string[]; topModule?: TopModule } {
  if (elaboratedDesign(context) !== undefined) return { commands: [readElaborated(context, hasScripts)] };
  const design = stageVerilog(context);
  return {
    commands: [...elaborationCommands(context, design, family), ...FORGET_LOCATIONS],
    topModule: topModuleOf(design),
  };
}

function cellMetrics(context: ReportContext, { cellPrefixes }: Data): Pick<Report, 'metrics' | 'sources'> {
  const counts = (JSON.parse(context.read(STATISTICS) ?? '{}') as Statistics).design?.num_cells_by_type;
  if (!counts) return {};
  const count = (prefixes: readonly string[]): number =>
    Object.entries(counts)
      .filter(([type]) => prefixes.some((prefix) => type.startsWith(prefix)))
      .reduce((sum, [, number]) => sum + number, 0);
  const counted = Object.entries({ ...cellPrefixes, cells: [''] });
  return {
    metrics: Object.fromEntries(counted.map(([metric, prefixes]) => [metric, count(prefixes)])),
    sources: Object.fromEntries(counted.map(([metric]) => [metric, STATISTICS])),
  };
}

export const synFpga: TaskDriver = {
  plan(context) {
    const part = requiredPart(context);
    const family = familyOf(part);
    const scripts = userScripts(context);
    const { commands, topModule } = readDesign(context, family, scripts.pre.length + scripts.post.length > 0);
    const options = [
      ...optionWords(
        asStrings(context.peek('fpga', part.name, 'var', 'synth_options')),
        `fpga.${part.name}.var.synth_options`,
      ),
      ...optionWords(asStrings(context.variables.synth_options), 'synth_options'),
    ];
    const command = runScript(context, [
      ...scripts.pre,
      ...commands,
      '# An FPGA has no cells for assertions and messages.',
      'chformal -remove',
      'delete t:$print',
      [family.synthesisCommand, ...options].join(' '),
      ...scripts.post,
      '# Older releases of nextpnr reject these notes on the flattened hierarchy.',
      'delete t:$scopeinfo',
      'hierarchy -purge_lib',
      ...FORGET_LOCATIONS,
      `tee -q -o ${STATISTICS} stat -json`,
      `write_json ${quotePath(`outputs/${context.design}.json`)}`,
    ]);
    return { commands: [command], data: { cellPrefixes: family.cellPrefixes, topModule } satisfies Data };
  },

  report(context) {
    const data = context.data as Data;
    if (context.exitCode !== 0) return { errors: data.topModule && advice(context, data.topModule) };
    return { ...cellMetrics(context, data), errors: unstagedReads(context) };
  },
};
