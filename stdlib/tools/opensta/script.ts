/** Writes the Tcl for one scenario. */
import { tclWord } from '../../../src/formats/tcl.ts';
import type { Clock } from '../../shared/clocks.ts';
import type { Check } from '../../shared/asic/scenarios.ts';
import { GENERATED } from '../../shared/generated.ts';

export const PROCEDURES = `${GENERATED}/analysis.tcl`;

/** All paths are node paths. */
export interface Analysis {
  readonly top: string;
  readonly netlist: string;
  /** A SPEF file. With one, the clocks are propagated. */
  readonly parasitics?: string;
  readonly liberty: readonly string[];
  readonly clocks: readonly Clock[];
  readonly constraints: readonly string[];
  readonly postscripts: readonly string[];
  readonly activity: number;
  readonly checks: readonly Check[];
  /** Where the scenario's reports go, without the extension. */
  readonly reports: string;
}

export function analysisScript(analysis: Analysis): string {
  const { clocks, checks, reports, parasitics } = analysis;
  const report = tclWord(`${reports}.rpt`);
  const read = (path: string): string => `sc::read_constraints ${tclWord(path)}`;
  const when = (check: Check, line: string): string[] => (checks.includes(check) ? [line] : []);
  const body = [
    ...analysis.liberty.map((path) => `read_liberty ${tclWord(path)}`),
    `read_verilog ${tclWord(analysis.netlist)}`,
    `link_design ${tclWord(analysis.top)}`,
    ...clocks.map(({ port, seconds }) => `sc::define_clock ${tclWord(port)} ${seconds}`),
    ...analysis.constraints.map(read),
    ...clocks.map(({ port, seconds }) => `sc::restore_clock ${tclWord(port)} ${seconds}`),
    ...(parasitics === undefined ? [] : [`read_spef ${tclWord(parasitics)}`, 'sc::propagate_clocks']),
    ...when('setup', `sc::check setup max ${report}`),
    ...when('hold', `sc::check hold min ${report}`),
    ...when('power', `sc::estimate_power ${analysis.activity} ${report}`),
    `sc::describe_clocks ${report}`,
    ...analysis.postscripts.map(read),
    ...when('setup', 'sc::find_fmax'),
  ];
  return [
    `source ${PROCEDURES}`,
    `sc::run ${tclWord(`${reports}.tsv`)} {`,
    ...body.map((line) => `  ${line}`),
    '}',
    '',
  ].join('\n');
}
