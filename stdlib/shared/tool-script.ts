/** Plans the programs and Tcl scripts of the layout tools, and reads what they tell. */
import type { Command, Json, PlanContext, ReportContext, Value, Violation } from '../../src/driver.ts';
import { tclWord } from '../../src/formats/tcl.ts';
import { decodeText } from '../../src/formats/text.ts';
import { stageScript } from './asic/prepare.ts';
import { GENERATED } from './generated.ts';

export const FACTS = 'reports/facts.tsv';

/** Runs the task's program.js, which must be under its `script`, with `node` among its `programs`. */
export function programCommand(context: PlanContext, tool: string, task: string, request: Json): Command {
  const path = `${GENERATED}/request.json`;
  context.write(path, `${JSON.stringify(request, undefined, 2)}\n`);
  return { program: 'node', args: [stageScript(context, tool, task, 'program.js', `${GENERATED}/program.mjs`), path] };
}

/** Stages a user's Tcl file as UTF-8, under a name that reads the same in every locale. */
export function stageTcl(context: PlanContext, path: string, name: string): string {
  return context.stage(path, { at: `${GENERATED}/${name}`, content: decodeText(context.read(path)) });
}

/**
 * Writes the script that runs `<task>.tcl` with the settings as variables of the namespace `sc`, and gives its node
 * path. The task's script calls `sc::prescripts`, `sc::postscripts` and `sc::tell`. These tools exit with 0 whatever
 * happens, so only the last fact shows that all went well.
 */
export function tclScript(
  context: PlanContext,
  tool: string,
  task: string,
  settings: Readonly<Record<string, Value>>,
  quit: string,
): string {
  const { pre, post } = context.takeScripts();
  const sourcing = (paths: readonly string[], stem: string): string =>
    paths
      .map((path, index) => `uplevel #0 source -encoding utf-8 ${stageTcl(context, path, `${stem}${index}.tcl`)}`)
      .join('; ');
  const body = stageScript(context, tool, task, `/${task}.tcl`, `${GENERATED}/${task}.tcl`);
  const path = `${GENERATED}/run.tcl`;
  const lines = [
    'namespace eval sc {',
    ...Object.entries(settings).map(([name, value]) => `  variable ${name} ${tclWord(value)}`),
    `  variable facts [open ${FACTS} w]`,
    '  fconfigure $facts -encoding utf-8',
    '  proc tell {args} { puts $::sc::facts [string map {\\n { }} [join $args \\t]] }',
    `  proc prescripts {} { ${sourcing(pre, 'prescript')} }`,
    `  proc postscripts {} { ${sourcing(post, 'postscript')} }`,
    '}',
    `if {[catch {source ${body}} message]} { sc::tell error $message } else { sc::tell done }`,
    'close $sc::facts',
    quit,
  ];
  context.write(path, `${lines.join('\n')}\n`);
  return path;
}

export interface Facts {
  /** The fields of each fact of a kind. */
  readonly told: (kind: string) => string[][];
  /** Empty only if the script came to its end. */
  readonly errors: string[];
}

export function readFacts(context: ReportContext, toolName: string): Facts {
  const facts = Array.from(context.lines(FACTS), (line) => line.split('\t'));
  const told = (kind: string): string[][] => facts.filter(([first]) => first === kind).map((fact) => fact.slice(1));
  const errors = told('error').map((fields) => fields.join(' '));
  if (errors.length === 0 && told('done').length === 0) errors.push(`${toolName} did not finish; see ${context.log}`);
  return { told, errors };
}

export function waivable(fault: string, waiver: string): Violation {
  return { message: `${fault} To accept that, give the step \`with: {${waiver}: true}\`.`, waiver };
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function firstFew(items: readonly string[], separator = ', '): string {
  const shown = items.slice(0, 5);
  return shown.join(separator) + (items.length > shown.length ? `, and ${items.length - shown.length} more` : '');
}
