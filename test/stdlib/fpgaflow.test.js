import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs, pythonPackage } from '../support/needs.js';
import { Project } from '../support/project.js';
import { blinky, fpgaProject, nativeTools, nodeFile, rom, yosysRuntimes } from './support.js';

const BENCH = `
  module bench;
    reg clk = 0;
    integer cycles = 0;
    wire led;
    chip chip (.clk(clk), .led(led));
    always @(led) if (cycles > 0) $display("%0d:%b", cycles, led);
    initial repeat (100) begin
      #5 cycles = cycles + 1;
      clk = 1;
      #5 clk = 0;
    end
  endmodule
  `;

/** Turns blinky's bitstream back into Verilog with tools that had no part in making it, and lists the LED's changes. */
function simulateBitstream(project) {
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: project.root, encoding: 'utf8', timeout: 300_000 });
  run('iceunpack', nodeFile('bitstream', 'outputs/blinky.bin', 'blinky'), 'unpacked.asc');
  project.write({
    'bench.v': BENCH,
    'chip.v': run('icebox_vlog', '-d', 'sg48', '-p', 'icebreaker.pcf', 'unpacked.asc'),
  });
  run('iverilog', '-o', 'bench.vvp', 'bench.v', 'chip.v');
  return run('vvp', '-n', 'bench.vvp').trim().split('\n');
}

const checkers = needs('iceunpack', 'icebox_vlog', 'iverilog');
for (const yosys of ['native', 'embedded']) {
  for (const nextpnr of ['native', 'embedded']) {
    t.test(
      `${yosys} Yosys and ${nextpnr} nextpnr make a bitstream that blinks`,
      { ...nativeTools, ...checkers },
      async (t) => {
        const project = blinky(t);
        // A module inside another leaves cells in newer netlists that an older nextpnr doesn't know.
        project.write({ 'rtl/board.v': 'module board (input clk, output led); blinky #(6) u (clk, led); endmodule\n' });
        project.edit('project.sc.yaml', 'param: { WIDTH: 24 }', 'entrypoint: board');
        const runtimes = Object.entries({ yosys, nextpnr, icepack: nextpnr });
        const result = project.build(
          ...runtimes.flatMap(([tool, runtime]) => ['--set', `tool.${tool}.runtime=${runtime}`]),
        );
        t.equal(result.status, 0, result.stderr);
        t.match(result.node.apr.metrics, { registers: 6, pins: 2, luts: result.node.syn.metrics.luts });
        t.same(simulateBitstream(project), ['32:1', '64:0', '96:1']);
      },
    );
  }
}

t.test('the example builds with nothing but Node', async (t) => {
  const project = blinky(t).onlyNode();
  const { status, stderr, node } = project.build();
  t.equal(status, 0, stderr);
  t.notMatch(stderr, /warning/i);
  t.match(node.syn.metrics, { registers: 24, brams: 0, dsps: 0 });
  t.ok(node.apr.metrics.fmax > 12e6 && node.apr.metrics.setupslack > 0);
  const outputs = ['import', 'syn', 'apr', 'bitstream'].map((step) =>
    fs.readdirSync(project.path(nodeFile(step, 'outputs', 'blinky'))),
  );
  t.same(outputs, [['blinky.il'], ['blinky.json'], ['blinky.asc'], ['blinky.bin']]);
  t.same(project.build().ran, []);
});

t.test('PicoRV32 builds with nothing but Node', needs('python:pythondata_cpu_picorv32'), async (t) => {
  const cpu = path.join(pythonPackage('pythondata_cpu_picorv32'), 'verilog');
  const example = path.join(cpu, 'scripts', 'icestorm');
  const inputs = [path.join(cpu, 'picorv32.v'), path.join(example, 'example.v'), path.join(example, 'example.pcf')];
  // Words of no meaning, but varied, so that synthesis can't tell that parts of the CPU are never used.
  const firmware = Array.from({ length: 128 }, (_, word) => (Math.imul(word + 1, 0x9e3779b1) >>> 0).toString(16));
  const project = fpgaProject(t, `input: ${JSON.stringify(inputs)}\nclock: {clk: 12MHz}`, {
    'firmware.hex': firmware.join('\n'),
  }).onlyNode();
  const { status, stderr, node } = project.build('--set', 'fpga.partname=ice40hx8k-ct256');
  t.equal(status, 0, stderr);
  const { luts, registers, brams, fmax } = node.apr.metrics;
  t.ok(luts > 1000 && registers > 400 && brams > 0 && fmax > 12e6, JSON.stringify(node.apr.metrics));
  t.match(node.syn.metrics, { luts, registers, brams });
  t.ok(project.exists(nodeFile('bitstream', 'outputs/top.bin')));
});

for (const [runtime, options] of yosysRuntimes) {
  t.test(`vendor primitives keep their parameters, ${runtime}`, { ...options, ...nativeTools }, async (t) => {
    const settings = `input: [top.v]\nclock: {clk: 12MHz}\ntool: {yosys: {runtime: ${runtime}}}`;
    const project = fpgaProject(t, settings, {
      'top.v': `
        module scaled #(parameter real RATIO = 1.0) (input clk, output out);
          SB_PLL40_CORE #(.FEEDBACK_PATH("SIMPLE"), .DIVF($rtoi(RATIO * 16) - 1), .DIVQ(4), .FILTER_RANGE(1))
            pll (.REFERENCECLK(clk), .PLLOUTCORE(out), .RESETB(1'b1), .BYPASS(1'b0));
        endmodule
        module top (input clk, output led);
          wire fast, slow;
          reg [7:0] a, b;
          scaled #(4.25) u (clk, fast);
          SB_HFOSC #(.CLKHF_DIV("0b01")) osc (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(slow));
          always @(posedge fast) a <= a + 1;
          always @(posedge slow) b <= b + 1;
          SB_IO #(.PIN_TYPE(6'b011001)) pad (.PACKAGE_PIN(led), .D_OUT_0(a[7] ^ b[7]));
        endmodule
        `,
    });
    const { status, stderr } = project.build('--to', 'apr', '--set', 'fpga.partname=ice40up5k-sg48');
    t.equal(status, 0, stderr);
    const { fmax } = JSON.parse(project.read(nodeFile('apr', 'reports/report.json')));
    const derived = Object.values(fmax).map(({ constraint }) => Math.round(constraint));
    t.same(derived.sort(), [24, 51], 'nextpnr derives both clocks from them');
  });
}

t.test('synthesis reads the sources itself when nothing elaborates', nativeTools, async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      use: [fpgas/lattice_ice40]
      input: [top.v]
      fpga: {partname: ice40up5k-sg48}
      flowgraph:
        main:
          rom: {run: cp inputs/words.txt outputs/rom.hex, sources: [words.txt], outputs: [rom.hex]}
          syn: {tool: yosys, task: syn_fpga, input: [rom], with: {synth_options: [-dsp]}}
          apr: {tool: nextpnr, task: apr, input: [syn]}
      `,
    'words.txt': 'b7\n00\n',
    'top.v': `${rom('rom', '"rom.hex"')}module top (input [7:0] a, output [15:0] y); wire [7:0] q; rom u (q); assign y = a * (a ^ q); endmodule\n`,
  });
  t.match(project.build().node, { syn: { metrics: { dsps: 1 } }, apr: { metrics: { dsps: 1 } } });
  project.edit('top.v', 'module top', '// A remark.\n\nmodule top');
  t.same(project.build().ran, ['syn']);
  project.edit('words.txt', 'b7', '13');
  t.same(project.build().ran, ['rom', 'syn', 'apr']);
});

t.test('replay.sh makes the same outputs', nativeTools, async (t) => {
  const project = blinky(t);
  project.build();
  for (const [step, extension] of Object.entries({ import: 'il', syn: 'json', apr: 'asc', bitstream: 'bin' })) {
    const output = project.path(nodeFile(step, `outputs/blinky.${extension}`, 'blinky'));
    const built = fs.readFileSync(output);
    fs.rmSync(output);
    execFileSync(project.path(nodeFile(step, 'replay.sh', 'blinky')), { stdio: 'ignore', timeout: 300_000 });
    t.ok(built.equals(fs.readFileSync(output)), step);
  }
});

t.test('nextpnr accepts every iCE40 part', needs('nextpnr-ice40'), async (t) => {
  const project = new Project(t, 'design: d\nuse: [fpgas/lattice_ice40]');
  project.write({ 'empty.json': '{"modules": {"top": {"attributes": {"top": 1}, "cells": {}}}}' });
  const parts = Object.entries(project.compile().job0.fpga);
  const rejected = parts.filter(([, { var: facts }]) => {
    const args = [`--${facts.device}`, `--package=${facts.package}`, '--json=empty.json', '--pack-only'];
    return spawnSync('nextpnr-ice40', args, { cwd: project.root, timeout: 60_000 }).status !== 0;
  });
  t.same(rejected, []);
  t.ok(['ice40up5k-sg48', 'ice40hx8k-ct256', 'ice5lp4k-sg48'].every((name) => parts.some(([part]) => part === name)));
});
