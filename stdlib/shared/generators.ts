/** What the tools that turn another language into Verilog have in common. */
import type { PlanContext, Report, ReportContext } from '../../src/driver.ts';
import { reportFindings, type Finding } from './findings.ts';
import { overriding } from './simulation/draft.ts';
import { asString, asStrings, unique } from './values.ts';
import { readVerilog } from './verilog/design.ts';
import { outlineOf, type Instance } from './verilog/outline.ts';
import { IDENTIFIER, type NamedValue } from './verilog/overrides.ts';
import { PARAMETERS_SUFFIX } from './verilog/translated.ts';

export interface WantedModule {
  readonly name: string;
  readonly isTop: boolean;
  /** The `file:line` of an instance that gives it Verilog parameters. */
  readonly parameterisedAt?: string;
}

export interface GeneratorSources {
  /** Project paths, for messages. */
  readonly sources: readonly string[];
  readonly defines: (module: string) => boolean;
}

/** Keywords that are read through this count only by what is made of them. */
export function peeking(context: PlanContext): PlanContext {
  return overriding(context, { get: (...keypath) => context.peek(...keypath) });
}

function named(sources: readonly string[]): string {
  return sources.slice(0, 3).join(', ') + (sources.length > 3 ? ` and ${sources.length - 3} more` : '');
}

/**
 * The task's `modules`, or else the top module and what the Verilog instantiates, as far as the sources define them.
 * None of this counts toward the key by itself, so that jobs with different benches share one run.
 */
export function wantedModules(context: PlanContext, { sources, defines }: GeneratorSources): WantedModule[] {
  const top = asString(context.peek('option', 'entrypoint')) ?? context.design;
  const outline = outlineOf(readVerilog(peeking(context)).sources);
  const instances = [...outline.values()].flat().filter((item): item is Instance => item.kind === 'instance');
  const listed = asStrings(context.variables.modules);
  const unknown = listed.find((name) => !IDENTIFIER.test(name) || !defines(name));
  if (unknown !== undefined) throw new Error(`with.modules: ${unknown} is not defined in ${named(sources)}`);
  const used = [top, ...instances.map(({ module }) => module)].filter((name) => !outline.has(name));
  const names = listed.length > 0 ? listed : unique(used).filter((name) => IDENTIFIER.test(name) && defines(name));
  if (names.length === 0) {
    throw new Error(
      outline.has(top)
        ? `the Verilog instantiates nothing that is defined in ${named(sources)}; name what to generate in this step, as in with: {modules: [uart]}`
        : `${top} is not defined in ${named(sources)}; set option.entrypoint to the top module, or name what to generate in this step, as in with: {modules: [uart]}`,
    );
  }
  return unique(names)
    .sort()
    .map((name) => ({
      name,
      isTop: name === top,
      parameterisedAt: instances.find(({ module, parameters }) => module === name && parameters.length > 0)?.locate(),
    }));
}

/** `option.param`, for a generator that builds the values in. Later steps then leave it alone. */
export function takeParameters(context: PlanContext, language: string): NamedValue[] {
  const parameters = context.keys('option', 'param').flatMap((name) => {
    const value = asString(context.get('option', 'param', name));
    return value === undefined ? [] : { name, value };
  });
  const names = parameters.map(({ name }) => `${name}\n`).join('');
  if (names !== '') context.write(`outputs/from_${language}${PARAMETERS_SUFFIX}`, names);
  return parameters;
}

export function generatorReport(
  context: ReportContext,
  findings: readonly Finding[],
  files: Readonly<Record<string, string>> = {},
): Report {
  const report = reportFindings(context, findings);
  return { ...report, files: { ...report.files, ...files } };
}
