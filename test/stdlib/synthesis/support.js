/** A toy cell library whose delays don't depend on load, so that slacks can be worked out by hand. */
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { shared } from '../../support/needs.js';
import { dedent, Project } from '../../support/project.js';

export const SKY130 = 'shared:pdks/lambdapdk';
/** Keeps sc from fetching the PDK. */
export const LOCAL_PDK = `package: {source: {lambdapdk: {path: ${JSON.stringify(path.join(shared, 'pdks/lambdapdk'))}}}}\n`;

const table = (name, value) => `${name} (grid) { values ("${value}, ${value}", "${value}, ${value}"); }`;
const input = (name, more = '') => `pin (${name}) { direction : input; capacitance : 0.002; ${more} }`;

function arc(from, delay, kind) {
  const tables = [table('cell_rise', delay), table('cell_fall', delay)];
  const slews = [table('rise_transition', 0.01), table('fall_transition', 0.01)];
  return `timing () { related_pin : "${from}"; ${kind}; ${[...tables, ...slews].join(' ')} }`;
}

function limit(type, value) {
  const tables = ['rise', 'fall'].map((edge) => `${edge}_constraint (scalar) { values ("${value}"); }`);
  return `timing () { related_pin : "C"; timing_type : ${type}; ${tables.join(' ')} }`;
}

function cell(name, area, ...lines) {
  return [`cell (${name}) {`, `area : ${area};`, 'cell_leakage_power : 1;', ...lines, '}'].join('\n');
}

function gate(name, area, inputs, expression, delay, sense = 'negative_unate', more = '') {
  const arcs = inputs.map((from) => arc(from, delay, `timing_sense : ${sense}`)).join(' ');
  const output = `pin (Y) { direction : output; function : "${expression}"; ${more} ${arcs} }`;
  return cell(name, area, ...inputs.map((each) => input(each)), output);
}

function register(name, area, scale, clear) {
  return cell(
    name,
    area,
    `ff (IQ, IQN) { clocked_on : "C"; next_state : "D"; ${clear ? 'clear : "R";' : ''} }`,
    input('C', 'clock : true;'),
    input('D', limit('setup_rising', 0.2 * scale) + limit('hold_rising', 0.05 * scale)),
    clear ? input('R') : '',
    `pin (Q) { direction : output; function : "IQ"; ${arc('C', 0.3 * scale, 'timing_type : rising_edge')} }`,
  );
}

function library(name, cells) {
  const thresholds = ['rise', 'fall'].flatMap((edge) =>
    Object.entries({ input: 50, output: 50, slew_lower: 20, slew_upper: 80 }).map(
      ([kind, percent]) => `${kind}_threshold_pct_${edge} : ${percent};`,
    ),
  );
  return [
    `library (${name}) {`,
    'delay_model : table_lookup; time_unit : "1ns"; voltage_unit : "1V"; current_unit : "1mA";',
    'leakage_power_unit : "1nW"; capacitive_load_unit (1, pf); nom_voltage : 1;',
    ...thresholds,
    'lu_table_template (grid) { variable_1 : input_net_transition; variable_2 : total_output_net_capacitance;',
    'index_1 ("0.01, 1"); index_2 ("0.001, 1"); }',
    ...cells,
    '}\n',
  ].join('\n');
}

/** At scale 1, a gate takes 0.1 ns, and a register 0.3 ns with a setup time of 0.2 ns and a hold time of 0.05 ns. */
export function gates(scale) {
  return library('gates', [
    gate('BUF', 2, ['A'], 'A', 0.1 * scale, 'positive_unate'),
    gate('INV', 1, ['A'], '!A', 0.1 * scale),
    gate('NAND', 2, ['A', 'B'], '!(A&B)', 0.1 * scale),
    gate('NOR', 2, ['A', 'B'], '!(A|B)', 0.1 * scale),
    gate('TRI', 4, ['A', 'OFF'], 'A', 0.1 * scale, 'positive_unate', 'three_state : "OFF";'),
    cell(
      'TIE',
      1,
      'pin (H) { direction : output; function : "1"; }',
      'pin (L) { direction : output; function : "0"; }',
    ),
  ]);
}

export function registers(scale) {
  return library('registers', [
    gate('XOR', 3, ['A', 'B'], 'A^B', 0.1 * scale, 'non_unate'),
    register('DFF', 10, scale),
    register('DFFR', 12, scale, true),
    cell(
      'LATCH',
      7,
      'latch (IQ, IQN) { enable : "G"; data_in : "D"; }',
      input('G'),
      input('D'),
      'pin (Q) { direction : output; function : "IQ"; }',
    ),
  ]);
}

/** A macro whose output comes 2 ns after its clock. */
const ram = library('ram', [
  'type (two) { base_type : array; data_type : bit; bit_width : 2; bit_from : 1; bit_to : 0; downto : true; }',
  cell(
    'RAM',
    500,
    input('C', 'clock : true;'),
    'bus (A) { bus_type : two; direction : input; capacitance : 0.002; }',
    `pin (Q) { direction : output; ${arc('C', 2, 'timing_type : rising_edge')} }`,
  ),
]);

const LIBRARIES = `
  library:
    toy:
      output:
        slow: {nldm: [cells é/gates-slow.lib.gz, cells é/registers-slow.lib]}
        fast: {nldm: [cells é/gates-fast.lib, cells é/registers-fast.lib]}
      asic: {cells: {tie: [TIE]}}
    ram:
      output: {typical: {nldm: [cells é/ram.lib]}}
  asic: {logiclib: [toy]}
  `;

/** A project of the design `top`, in top.v. Its slow corner is at scale 2. */
export function toyProject(t, flow, settings, files) {
  return new Project(
    t,
    {
      'project.sc.yaml': `design: top\nuse: [flows/${flow}, ./toy.sc.yaml]\n${dedent(settings)}\n`,
      'toy.sc.yaml': LIBRARIES,
      'cells é/gates-slow.lib.gz': gzipSync(gates(2)),
      'cells é/registers-slow.lib': Buffer.from(`\ufeff${registers(2).replaceAll('\n', '\r\n')}`, 'utf16le'),
      'cells é/gates-fast.lib': gates(1),
      'cells é/registers-fast.lib': registers(1),
      'cells é/ram.lib': ram,
      ...files,
    },
    { folder: 'my chip ü' },
  );
}
