/** `sc import` on FuseSoC cores. */
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { needs, pythonPackage } from '../support/needs.js';
import { dedent, Project } from '../support/project.js';
import { blocksOf, imported, pulse, run } from './support.js';

t.test('the page shows what the import writes, and that builds', needs('iverilog'), async (t) => {
  const [core, expected] = blocksOf('from-fusesoc.md');
  const project = new Project(t, { ...pulse, 'pulse.core': core });
  t.equal(imported(project, 'pulse.core').text, expected);
  t.match(project.build(), { ok: true, statuses: { 'board:bitstream': 'ran' } });
  t.match(project.read('build/pulse/sim/sim/0/sim.log'), '3 pulses');
});

const library = (version) => `
  CAPI=2:
  name: acme:ip:fifo:${version}
  filesets:
    rtl: {files: [fifo.v], file_type: verilogSource-2005}
  parameters:
    FAST: {datatype: bool, paramtype: vlogdefine, default: true}
    DEPTH: {datatype: int, paramtype: vlogparam, default: 4}
  targets:
    default: {filesets: [rtl], parameters: [FAST, 'is_toplevel? (DEPTH)']}
  `;

const CORES = {
  'top.core': `
    CAPI=2:
    name: acme:chips:top:0.10
    filesets:
      rtl:
        file_type: verilogSource
        depend: ['^acme:ip:fifo:1.2', 'spare? (acme:ip:spare)']
        files:
          - inc/size.vh: {is_include_file: true}
          - rtl/pkg.sv: {file_type: systemVerilogSource}
          - 'wide? (!tool_verilator? (rtl/wide.v))'
          - '!wide? (rtl/narrow.v)'
          - rtl/top.v
          - sw/rom.hex: {file_type: user, copyto: rom.hex}
          - 'target_sim? (top.xdc)': {file_type: xdc}
    parameters:
      NAME: {datatype: str, paramtype: vlogparam, default: '007'}
      MASK: {datatype: int, paramtype: vlogparam}
      ON_: {datatype: bool, paramtype: vlogparam, default: true}
      GAIN: {datatype: real, paramtype: vlogparam, default: 1.5}
      MODE: {datatype: int, paramtype: vlogdefine, default: 2}
      rom: {datatype: file, paramtype: plusarg, default: rom.hex}
      idle: {datatype: int, paramtype: plusarg}
    targets:
      default: &base
        filesets: [rtl]
        parameters: [NAME, MASK=0x1F, ON_, GAIN, MODE]
        tools: {icarus: {iverilog_options: [-g2012]}}
      sim:
        <<: *base
        default_tool: icarus
        flags: {wide: true}
        parameters_append: [rom, idle]
        tools: {icarus: {iverilog_options: [-Wall]}}
        toplevel: [top]
      big: {<<: *base, default_tool: vivado, tools: {vivado: {part: xc7}}, toplevel: top}
      ecp5:
        filesets: [rtl]
        flow: trellis
        flow_options: {nextpnr_options: [--25k, --package, CABGA256, --seed, 3], unheard_of: 1}
        hooks: {pre_build: [greet]}
        toplevel: top
      vendor: {filesets: [rtl], default_tool: quartus, toplevel: top}
    scripts:
      greet: {cmd: [echo]}
    `,
  'inc/size.vh': '`define SIZE 8\n',
  'rtl/pkg.sv': 'package pkg; localparam ONE = 1; endpackage\n',
  'rtl/wide.v': 'module lane; initial $display("wide"); endmodule\n',
  'rtl/narrow.v': 'module lane; endmodule\n',
  'rtl/top.v': `
    \`include "size.vh"
    module top #(parameter NAME = "", MASK = 0, ON_ = 0, parameter real GAIN = 0);
      reg [\`SIZE-1:0] rom [0:0];
      reg [255:0] file;
      lane lane ();
      fifo fifo ();
      initial if ($value$plusargs("rom=%s", file)) begin
        $readmemh(file, rom);
        $display("%s %0d %0d %.1f %0d %0d %h", NAME, MASK, ON_, GAIN, \`MODE, \`FAST, rom[0]);
      end
    endmodule
    `,
  'sw/rom.hex': 'a5\n',
  'top.xdc': '',
  ...Object.fromEntries(
    ['1.1', '1.9', '1.10', '2.0'].flatMap((version) => [
      [`../fifo-${version}/fifo.core`, library(version)],
      [`../fifo-${version}/fifo.v`, 'module fifo; endmodule\n'],
    ]),
  ),
};

t.test('filesets, flags, parameters and dependencies', needs('iverilog'), async (t) => {
  const project = new Project(t, CORES, { folder: 'my prøject' });
  const { left, text } = imported(project, 'top.core');
  const { sim, ecp5, ...others } = project.compile();
  t.same(Object.keys(others), ['big'], 'a target with options for a tool that sc has is kept');
  t.same(sim.option.sourceorder, ['rtl/pkg.sv', 'rtl/wide.v', 'rtl/top.v']);
  t.same(ecp5.input.rtl.verilog, ['rtl/narrow.v', 'rtl/top.v']);
  t.same(sim.library.fifo.input.rtl.verilog, ['../fifo-1.10/fifo.v']);
  t.equal(ecp5.fpga.partname, 'lfe5u-25f-6bg256');
  for (const name of ['target vendor', 'top.xdc', 'parameter idle', 'unheard_of', 'hooks pre_build'])
    t.match(left, name);
  t.match(project.build('--job', 'sim'), { ok: true });
  t.match(project.read('build/top/sim/sim/0/sim.log'), /wide[^]*007 31 1 1.5 2 1 a5/);

  const flagged = imported(project, 'top.core', '-n', '--flag=-wide', '--flag', 'spare', '--tool', 'verilator');
  t.notMatch(flagged.text, 'wide.v');
  t.match(flagged.left, /the core acme:ip:spare .*not found/);
  t.same(flagged.document.jobs.vendor.use, ['flows/dvflow_verilator']);

  const windows = `\ufeff${dedent(CORES['top.core']).replaceAll('\n', '\r\n')}`;
  project.write({ 'top.core': Buffer.from(windows, 'utf16le') });
  t.equal(imported(project, 'top.core', '-n').text, text, 'in UTF-16 with CRLF');
});

t.test('FuseSoC finds the same files and parameters', needs('fusesoc'), async (t) => {
  const project = new Project(t, CORES);
  const { status, stderr } = run(
    project,
    'fusesoc',
    '--cores-root .. run --setup --no-export --work-root work --target sim top'.split(' '),
  );
  t.equal(status, 0, stderr);
  const edam = parse(
    project.read(`work/${fs.readdirSync(project.path('work')).find((name) => name.endsWith('.eda.yml'))}`),
  );
  imported(project, 'top.core');
  const sources = edam.files.filter((file) => /verilog/i.test(file.file_type) && !file.is_include_file);
  t.same(
    project.sc('flist', '--job', 'sim', '--absolute').stdout.match(/^\/.*/gm),
    sources.map(({ name }) => path.resolve(project.path('work'), name)),
  );
  const { option } = project.compile('--job', 'sim').sim;
  const theirs = (kind) => Object.keys(edam.parameters).filter((name) => edam.parameters[name].paramtype === kind);
  t.same(Object.keys(option.param).sort(), theirs('vlogparam').sort());
  t.same(option.define.map((define) => define.split('=')[0]).sort(), theirs('vlogdefine').sort());
  t.same(edam.tool_options.icarus.iverilog_options, ['-g2012', '-Wall']);
});

t.test('VHDL libraries and generics', needs('ghdl'), async (t) => {
  const project = new Project(t, {
    'a.core': `
      CAPI=2:
      name: ::a
      filesets:
        all:
          file_type: vhdlSource-2008
          files: [{sizes.vhd: {logical_name: util}}, a.vhd]
      parameters:
        LOUD: {datatype: bool, paramtype: generic, default: true}
        WORD: {datatype: str, paramtype: generic, default: hello}
      targets:
        sim: {default_tool: ghdl, filesets: [all], parameters: [LOUD, WORD], toplevel: a, tools: {ghdl: {analyze_options: [--std=08]}}}
      `,
    'sizes.vhd': 'package sizes is constant N : integer := 7; end;\n',
    'a.vhd': `
      library util;
      entity a is generic (LOUD : boolean := false; WORD : string := "none"); end;
      architecture sim of a is begin assert not LOUD report WORD & integer'image(util.sizes.N) severity note; end;
      `,
  });
  imported(project, 'a.core');
  t.match(project.build(), { ok: true });
  t.match(project.read('build/a/sim/sim/0/sim.log'), 'hello7');
});

t.test("SERV's own cores", needs('python:pythondata_cpu_serv', 'verilator'), async (t) => {
  const folder = `${pythonPackage('pythondata_cpu_serv')}/verilog`;
  const project = new Project(t);
  t.match(imported(project, `${folder}/serv.core`).left, 'target sky130 (openlane)');
  t.match(project.build(), { ok: true, node: { 'lint:verilator': { metrics: { errors: 0 } }, 'default:lint': {} } });
  imported(project, `${folder}/servant.core`, '-o', 'servant.sc.yaml');
  const { go_board: board } = project.compile('servant.sc.yaml', '--job', 'go_board');
  t.same([board.fpga.partname, board.library.serv.input.rtl.verilog.length], ['ice40hx1k-vq100', 16]);
});

t.test('a provider, and cores that are wrong', async (t) => {
  const project = new Project(t, {
    'far.core': `
      CAPI=2:
      name: ::far:1
      provider: {name: git, repo: 'https://example.com/far', version: v1}
      filesets: {rtl: {files: [far.v], file_type: verilogSource}}
      targets: {default: {filesets: [rtl]}}
      `,
    'old.core': 'CAPI=1\n[main]\n',
    'broken.core': 'CAPI=2:\nname: ::a\ntargets: [\n  b: : c\n',
    'lacking.core': 'CAPI=2:\nname: ::a\ntargets: {default: {filesets: [rtl]}}\n',
  });
  t.match(imported(project, 'far.core', '-n').document, {
    input: ['pkg://far/far.v'],
    package: { source: { far: { path: 'git+https://example.com/far', ref: 'v1' } } },
  });
  for (const [name, message] of Object.entries({
    'old.core': /old.core:1: .*CAPI1/,
    'broken.core': /broken.core:\d+:\d+: /,
    'lacking.core': /names a fileset "rtl" that the core lacks/,
  }))
    t.match(project.sc('import', name), { status: 2, stderr: message });
});
