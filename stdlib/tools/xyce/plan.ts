/** Turns a deck into runs of Xyce, which takes one analysis at a time. */
import type { Plan, PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { byAnalysis } from '../../shared/spice/analyses.ts';
import { DataFiles } from '../../shared/spice/data-files.ts';
import { lineMap, netlistText, readDeck, wavesPath, type LineMap } from '../../shared/spice/deck.ts';
import { isMeasurement, measurementsOf, type Measurement } from '../../shared/spice/measurements.ts';
import { DEFINED_NAME, givenValues, isParameter, parameterLines, seedOf } from '../../shared/spice/parameters.ts';
import { outside, type Statement } from '../../shared/spice/statements.ts';
import { xyceDataRule } from '../../shared/spice/xyce-reads.ts';
import { programCommand } from '../../shared/tool-script.ts';
import { asString } from '../../shared/values.ts';

export type WavesRequest = { readonly parts: readonly string[]; readonly joined: string };

export type Run = {
  /** Each run's files are `reports/<name>.*`. */
  readonly names: readonly string[];
  readonly lines: LineMap;
  readonly measurements: readonly Measurement[];
  readonly warnings: readonly string[];
};

/** Xyce keeps the first of two values, so the deck's own must go where sc gives one. */
function withoutOverridden(statements: readonly Statement[], context: PlanContext): Statement[] {
  const given = givenValues(context);
  const topLevel = new Set(outside(statements, '.subckt', '.ends'));
  const options =
    context.variables.temperature === undefined
      ? /\bmeasfail\s*=\s*\S+/gi
      : /\b(?:measfail|temp)\s*=\s*(?:\{[^{}]*\}|\S+)/gi;
  return statements.map((statement) => {
    const { word, raw } = statement;
    if (word.startsWith('.option')) return { ...statement, raw: raw.replace(options, '') };
    if (!isParameter(statement) || !topLevel.has(statement)) return statement;
    return {
      ...statement,
      raw: raw.replace(DEFINED_NAME, (name) => (given.has(name.toLowerCase()) ? `sc_was_${name}` : name)),
    };
  });
}

/** Other simulators write `trig v(a) val=1` for Xyce's `trig v(a)=1`. */
function withXyceTriggers(statement: Statement): Statement {
  if (!isMeasurement(statement)) return statement;
  return { ...statement, raw: statement.raw.replace(/\b((?:trig|targ)[ \t]+[^\s=]+)[ \t]+val[ \t]*=/gi, '$1=') };
}

export function plan(context: PlanContext): Plan {
  const deck = readDeck(context);
  const statements = new DataFiles(context, deck).redirect(
    withoutOverridden(deck.statements, context).map(withXyceTriggers),
    xyceDataRule,
  );
  const temperature = asString(context.variables.temperature);
  const ending = [
    ...parameterLines(context, deck),
    ...(temperature === undefined ? [] : [`.options device temp=${temperature}`]),
    '.options measure measfail=1',
  ];
  const runs = byAnalysis(statements, ['op', 'sens']);
  const rawOf = (name: string) => `${GENERATED}/${name}.raw`;
  const { waves } = context.variables;
  const commands = runs.map(([name, own]) => {
    const path = `${GENERATED}/${name}.cir`;
    context.write(path, netlistText(context.design, own, ending));
    const files = ['-o', `reports/${name}`, ...(waves ? ['-r', rawOf(name)] : [])];
    return { args: ['-quiet', '-randseed', seedOf(context), ...files, ...context.options, path] };
  });
  const names = runs.map(([name]) => name);
  const request: WavesRequest = { parts: names.map(rawOf), joined: wavesPath(context.design) };
  const run: Run = {
    names,
    lines: lineMap(statements),
    measurements: measurementsOf(statements),
    warnings: [...deck.sources.warnings],
  };
  return {
    commands: [...commands, ...(waves ? [programCommand(context, 'xyce', 'simulate', request)] : [])],
    data: run,
  };
}
