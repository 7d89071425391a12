/** Turns a deck into batch runs of ngspice. */
import type { Plan, PlanContext } from '../../../src/driver.ts';
import { GENERATED } from '../../shared/generated.ts';
import { analysisOf, byAnalysis, type Part } from '../../shared/spice/analyses.ts';
import { DataFiles, type DataRule } from '../../shared/spice/data-files.ts';
import { lineMap, netlistText, readDeck, wavesPath, type LineMap } from '../../shared/spice/deck.ts';
import { isMeasurement, measurementsOf, type Measurement } from '../../shared/spice/measurements.ts';
import { parameterLines, seedOf } from '../../shared/spice/parameters.ts';
import { commentedOut, faultAt, operandsOf, textOf, type Statement } from '../../shared/spice/statements.ts';
import { asString, unique } from '../../shared/values.ts';
import { STARTUP, startupCommands, startupText } from './startup.ts';
import { withSpans } from './windows.ts';

/** ngspice exits with 0 after most errors, so only this line shows that a run came to its end. */
export const DONE = 'sc: simulated';

export type Run = {
  readonly runs: number;
  readonly lines: LineMap;
  readonly measurements: readonly Measurement[];
  /** The names that `let` defines. One that is printed is a measurement too. */
  readonly computed: readonly string[];
  readonly warnings: readonly string[];
};

const dataRule: DataRule = ({ word, isCommand }) => {
  if (isCommand)
    return /^(?:pre_)?(?:osdi|codemodel)$|^load$/.test(word) ? { lead: /^[ \t]*\w+[ \t]+/, isBinary: true } : undefined;
  return word === '.model' ? { lead: /\b(?:input_|state_)?file[\s+]*=[\s+]*/i } : undefined;
};

function refuseUnseenWork(statements: readonly Statement[]): void {
  const diverted = statements.find((each) => each.word === 'meas' && /\s>/.test(textOf(each)));
  if (diverted) throw faultAt(diverted, "sc reads a measurement from ngspice's output; leave out the redirection");
  const unseen = statements.find(({ word, isCommand }) => isCommand && /^(?:pre_)?(?:source|cd)$/.test(word));
  if (unseen) throw faultAt(unseen, `sc can't follow what ${unseen.word} leads to; name the file with .include`);
}

function lastCommands({ design, variables }: PlanContext): string[] {
  const written = [
    'set appendwrite',
    'foreach sc_plot $plots',
    'setplot $sc_plot',
    'strcmp sc_differs $sc_plot const',
    'if $sc_differs <> 0',
    'set curplotdate = none',
    `write ${wavesPath(design)}`,
    'end',
    'end',
  ];
  return [...(variables.waves ? written : []), `echo ${DONE}`];
}

function settingLines(context: PlanContext, statements: readonly Statement[]): string[] {
  const temperature = asString(context.variables.temperature);
  const hasSeed = statements.some((each) => each.word.startsWith('.opt') && /\bseed\s*=/i.test(textOf(each)));
  return [
    ...(hasSeed ? [] : [`.option seed=${seedOf(context)}`]),
    ...(temperature === undefined ? [] : [`.temp ${temperature}`]),
  ];
}

/** A script that asks whether it is in batch mode often leaves the run to ngspice. */
function afterScript(statements: readonly Statement[]): string[] {
  const asks = statements.some(({ raw, isCommand }) => isCommand && raw.includes('$?batchmode'));
  return asks ? ['strcmp sc_differs $curplot const', 'if $sc_differs = 0', 'run', 'end'] : [];
}

export function plan(context: PlanContext): Plan {
  const deck = readDeck(context, true);
  const startup = startupCommands(context, deck);
  refuseUnseenWork([...startup, ...deck.statements]);
  const data = new DataFiles(context, deck);
  context.write(STARTUP, startupText(data.redirect(startup, dataRule)));

  const last = lastCommands(context);
  const isScripted = deck.statements.some((each) => each.isCommand && (each.word === 'run' || analysisOf(each)));
  const statements = withSpans(data.redirect(deck.statements, dataRule)).flatMap((statement) => {
    const { word, isCommand } = statement;
    if (word === '.temp' && context.variables.temperature !== undefined) return commentedOut(statement);
    if (isCommand && /^i?plot$/.test(word)) return commentedOut(statement);
    const endsWell = isCommand && /^(?:quit|exit)$/.test(word) && ['0', undefined].includes(operandsOf(statement)[0]);
    if (!endsWell) return statement;
    return isScripted ? [...last.map((raw) => ({ ...statement, raw })), statement] : commentedOut(statement);
  });
  const parameters = parameterLines(context, deck);
  // ngspice measures only the last analysis of a run.
  const parts: Part[] = isScripted || !statements.some(isMeasurement) ? [['deck', statements]] : byAnalysis(statements);
  const commands = parts.map(([name, own]) => {
    const has = (pattern: RegExp) => !isScripted && own.some(({ word }) => pattern.test(word));
    const printsAll = has(/^\.(?:op|tf|pz)$/) && !has(/^\.(?:tran|ac|dc|noise|disto|sp|pss)$/);
    const first = isScripted ? afterScript(own) : ['run', ...(printsAll ? ['print all'] : [])];
    // Only the batch run that follows the commands prints a Fourier analysis.
    const control = ['.control', ...first, ...last, ...(has(/^\.four$/) ? [] : ['quit']), '.endc'];
    const path = `${GENERATED}/${name}.cir`;
    context.write(path, netlistText(context.design, own, [...parameters, ...settingLines(context, own), ...control]));
    return { args: ['--batch', ...context.options, path] };
  });
  const lets = statements.filter(({ word, isCommand }) => isCommand && word === 'let');
  const run: Run = {
    runs: commands.length,
    lines: lineMap(statements),
    measurements: measurementsOf(deck.statements),
    computed: unique(lets.flatMap((each) => /^let\s+(\w+)/.exec(textOf(each).toLowerCase())?.[1] ?? [])),
    warnings: [...deck.sources.warnings],
  };
  return { commands, env: { NGSPICE_MEAS_PRECISION: '6' }, data: run };
}
