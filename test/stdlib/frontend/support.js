/** Projects and checks for the tests of the front ends. */
import { execFileSync } from 'node:child_process';
import { dedent, Project } from '../../support/project.js';

export const FPGA = 'use: [targets/fpgaflow_demo]\nfpga: {partname: ice40hx1k-tq144}\n';
export const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';

export function projectOf(t, flow, settings, files) {
  const text = `design: top\n${flow}${dedent(settings)}`;
  return new Project(t, { 'project.sc.yaml': text, ...files }, { folder: 'mon projet é' });
}

export const nodeFile = (step, name) => `build/top/job0/${step}/0/${name}`;

export function run(project, program, ...args) {
  return execFileSync(program, args, { cwd: project.root, encoding: 'utf8', stdio: 'pipe', timeout: 300_000 });
}

function simulate(project, bench, ...files) {
  project.write({ 'check/bench.v': bench });
  run(project, 'iverilog', '-g2012', '-o', 'check/bench.vvp', 'check/bench.v', ...files);
  return run(project, 'vvp', '-n', 'check/bench.vvp').trim().split('\n');
}

/** What a bench prints around the iCE40 cells that `syn` made. */
export function simulateNetlist(project, bench) {
  const script = [
    `read_json ${nodeFile('syn', 'outputs/top.json')}`,
    'delete =A:blackbox =A:whitebox',
    'read_verilog -defer +/ice40/cells_sim.v',
    'hierarchy -top top',
    'proc',
    'write_verilog -noattr netlist.v',
  ];
  run(project, 'yosys', '-q', '-p', script.join('; '));
  return simulate(project, bench, 'netlist.v');
}

/** The same around the bitstream, whose module is `chip`. */
export function simulateBitstream(project, bench, pins) {
  run(project, 'iceunpack', nodeFile('bitstream', 'outputs/top.bin'), 'unpacked.asc');
  project.write({ 'chip.v': run(project, 'icebox_vlog', '-c', '-d', 'tq144', '-p', pins, 'unpacked.asc') });
  return simulate(project, bench, 'chip.v');
}

/** A Liberty library of the fewest cells that Yosys can map logic to. */
export const LIBERTY = `library (tiny) {
  ${[
    ['BUF', ['A'], 'A'],
    ['INV', ['A'], '!A'],
    ['NAND', ['A', 'B'], '!(A&B)'],
    ['NOR', ['A', 'B'], '!(A|B)'],
  ]
    .map(([name, inputs, output]) => {
      const pins = inputs.map((pin) => `pin (${pin}) { direction : input; }`).join(' ');
      return `cell (${name}) { area : 1; ${pins} pin (Y) { direction : output; function : "${output}"; } }`;
    })
    .join('\n  ')}
}
`;
export const ASIC = `use: [flows/synflow]
asic: {logiclib: [tiny]}
library: {tiny: {output: {typical: {nldm: [tiny.lib]}}}}
flowgraph: {synflow: {syn: {with: {buffering: false}}}}
`;

/** The same around the netlist of those cells. */
export function simulateGates(project, bench) {
  run(project, 'yosys', '-q', '-p', 'read_liberty tiny.lib; write_verilog -noattr cells.v');
  return simulate(project, bench, 'cells.v', nodeFile('syn', 'outputs/top.vg'));
}

/** Keeps of a build's nodes the errors and warnings, by step. */
export function messagesOf({ node }, step) {
  return [node[step].error ?? [], node[step].warnings ?? []].flat().join('\n');
}
