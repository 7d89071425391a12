import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { parse } from 'yaml';
import { needs, pythonPackage } from '../support/needs.js';
import { Project } from '../support/project.js';

/** Runs sc init, and gives what it guessed and the project that it wrote. */
function init(project, ...args) {
  const { status, stdout, stderr } = project.sc('init', '--json', ...args);
  if (status !== 0) throw new Error(stderr);
  const said = JSON.parse(stdout).guesses.map(({ about, text }) => `${about}: ${text}`);
  return { said: said.join('\n'), file: parse(project.read('project.sc.yaml')) };
}

const LAMP = {
  'rtl/lamp.v': `
    \`include "sizes.vh"
    module lamp (input wire osc_clk, output wire [1:0] led);
      function [1:0] same; input [1:0] value; same = value; endfunction
      wire [1:0] count;
      // ghost g (osc_clk);
      counter #(.WIDTH(\`LEDS)) u (.clk(osc_clk), .count(count));
    \`ifdef DEBUG
      probe p (count);
    \`endif
      assign led = same(count);
    endmodule`,
  'rtl/a [$old]/counter.v': Buffer.from(
    '\ufeffmodule counter (clk, count);\r\nparameter WIDTH = 1;\r\ninput clk;\r\noutput reg [WIDTH-1:0] count = 0;\r\nalways @(posedge clk) count <= count + `STEP;\r\nendmodule\r\n',
    'utf16le',
  ),
  'rtl/defines.v': '`define STEP 1\n',
  'rtl/spare.v': 'module spare (input a, output b); assign b = a; endmodule\n',
  'include/sizes.vh': '`define LEDS 2\n',
  'tb/lamp_tb.sv': `
    module lamp_tb;
      reg clk = 0; wire [1:0] led;
      lamp dut (clk, led);
      always #5 clk = !clk;
      initial begin #22 if (led !== 2) $fatal(1, "dark"); $finish; end
    endmodule`,
  'tb/endless_tb.v': 'module endless_tb; reg clk = 0; always #1 clk = !clk; counter c (clk, ); endmodule\n',
  'boards/other.pcf': 'set_io button 3\n',
  'boards/icestick.pcf': 'set_io osc_clk 21\nset_io -nowarn led[0] 99\nset_io led[1] 98\n',
  'constraints/timing.sdc': 'create_clock -period 40 [get_ports osc_clk]\n',
  '.gitignore': 'mine\n',
};

t.test('a folder of Verilog builds to a bitstream, and its bench runs', needs('iverilog'), async (t) => {
  const project = new Project(t, LAMP, { folder: 'my lâmp' });
  const { said, file } = init(project);
  t.strictSame(file.input, ['rtl/lamp.v', 'rtl/defines.v', 'rtl/a [$$old]/counter.v']);
  t.match(file, { design: 'lamp', option: { idir: ['include'] } });
  t.strictSame(file.jobs.fpga, {
    use: ['targets/fpgaflow_demo'],
    input: ['boards/icestick.pcf', 'constraints/timing.sdc'],
    fpga: { partname: 'ice40hx1k-tq144' },
  });
  t.match(said, 'top: lamp, in rtl/lamp.v; --top takes another, such as spare');
  t.match(said, 'endless_tb, in tb/endless_tb.v, is left out: nothing ends its simulation');
  t.equal(project.read('.gitignore'), 'mine\n');
  const { statuses, stderr } = project.build();
  t.match(statuses, { 'fpga:bitstream': 'ran', 'sim:sim': 'ran' }, 'it builds', { stderr });

  t.match(project.sc('init'), { status: 2, stderr: 'overwrites nothing, and this is already there: project.sc.yaml' });
  project.remove('project.sc.yaml');
  const other = init(project, '--top', 'counter', '--template', 'asic');
  t.match(other.file, { design: 'counter', use: [/^targets\//], clock: { clk: '12MHz' } });
  t.match(other.said, 'sources: 2 of the 7 RTL files', "the build's copies are passed by");
});

t.test('VHDL, with a package, an architecture apart and a bench', needs('ghdl'), async (t) => {
  const ieee = 'library ieee; use ieee.std_logic_1164.all;';
  const project = new Project(t, {
    'a_top.vhd': `${ieee}
      ENTITY Top IS PORT (Clk_25mhz : IN std_logic; q : OUT std_logic); END;
      architecture rtl of top is begin u : entity work.toggle port map (Clk_25mhz, q); end;`,
    'b_body.vhd': `use work.levels.all;
      architecture rtl of toggle is signal s : std_logic := START; begin
        s <= not s when rising_edge(c); q <= s; -- x : entity work.ghost port map (c);
      end;`,
    'c_toggle.vhd': `${ieee} entity toggle is port (c : in std_logic; q : out std_logic); end;`,
    'd_levels.vhd': `${ieee} package levels is constant START : std_logic := '0'; end;`,
    'top_tb.vhd': `${ieee} entity top_tb is end;
      architecture sim of top_tb is signal c, q : std_logic := '0'; begin
        dut : entity work.top port map (c, q);
        process begin wait for 1 ns; c <= '1'; wait for 1 ns; assert q = '1' severity failure; wait; end process;
      end;`,
  });
  const { file } = init(project);
  t.strictSame(file.input, ['c_toggle.vhd', 'a_top.vhd', 'd_levels.vhd', 'b_body.vhd']);
  t.strictSame(file.jobs.fpga.clock, { Clk_25mhz: '25MHz' });
  t.match(project.build('--job', 'sim'), { status: 0, ran: ['sim:compile', 'sim:sim'] });
  t.match(project.build('--job', 'fpga', '--to', 'import'), { status: 0, ran: ['fpga:vhdl', 'fpga:import'] });
});

t.test('SystemVerilog packages come first, and the pin file tells the family', async (t) => {
  const project = new Project(t, {
    'a.sv': 'module a import b::*; (input logic clk, output word_t q, output z); bus i (); EHXPLLL pll (); endmodule',
    'b.sv': 'package b; typedef logic [c::N-1:0] word_t; endpackage',
    'c.sv': 'package c; localparam N = 1; endpackage\ninterface bus; logic x; endinterface',
    'a.lpf': 'LOCATE COMP "clk" SITE "G2";\nLOCATE COMP "q[0]" SITE "B2";\nFREQUENCY PORT "clk" 25 MHZ;',
    Makefile: 'a.config: a.json\n\tnextpnr-ecp5 --45k --package CABGA381 --lpf a.lpf\n',
  });
  const { said, file } = init(project);
  t.strictSame(file, {
    design: 'a',
    use: ['targets/fpgaflow_demo'],
    input: ['c.sv', 'b.sv', 'a.sv', 'a.lpf'],
    fpga: { partname: 'lfe5u-45f-6bg381' },
    option: { var: { frontend: 'slang' }, to: ['syn'] },
  });
  t.match(said, 'ends after synthesis, since a.lpf has no pin for z');
});

const CORES = [
  ['picorv32', { design: 'icebreaker', fpga: { partname: 'ice40up5k-sg48' } }, 'synthesis gets -dsp'],
  ['serv', { design: 'serv_synth_wrapper', option: { to: ['syn'] } }, 'ends after synthesis'],
];
for (const [core, expected, note] of CORES) {
  t.test(`the folder of ${core}`, needs(`python:pythondata_cpu_${core}`), async (t) => {
    const project = new Project(t);
    fs.cpSync(path.join(pythonPackage(`pythondata_cpu_${core}`), 'verilog'), project.root, { recursive: true });
    t.match(init(project).said, note);
    const [[job, tree]] = Object.entries(project.compile());
    t.match(tree, expected);
    const { statuses, stderr } = project.build('--job', job, '--to', 'import');
    t.strictSame(Object.values(statuses), ['ran'], 'it elaborates', { stderr });
  });
}

t.test('the template for simulation passes, and fails on a wrong design', needs('iverilog'), async (t) => {
  const project = new Project(t);
  init(project, '--template', 'sim');
  t.strictSame(project.build().ran.sort(), ['compile', 'sim', 'sim/1', 'sim/2']);
  project.edit('rtl/adder.v', 'whole[WIDTH] ?', '0 ?');
  t.match(project.build(), { status: 1, stderr: /gave \d+, not 255/ });
});

t.test('the template for an ASIC compiles to a layout flow', needs('graywolf'), async (t) => {
  const project = new Project(t);
  init(project, '--template', 'asic');
  t.match(project.compile().job0, { design: 'pwm', option: { pdk: 'osu018' } });
});

t.test('an XDC file is taken with a Xilinx part, and else pointed out', async (t) => {
  const project = new Project(t, {
    'top.v': 'module top (input clk, output [1:0] led); BUFG b (.I(clk), .O(led[0])); endmodule',
    'board.xdc': `
      set_property -dict { PACKAGE_PIN W5 IOSTANDARD LVCMOS33 } [get_ports { clk }]
      create_clock -period 10.00 [get_ports clk]
      set_property PACKAGE_PIN U16 [get_ports {led[0]}]
      `,
  });
  t.match(init(project).said, 'note: board.xdc is for Vivado; to use it, name the part');
  project.remove('project.sc.yaml');
  const { file, said } = init(project, '--part', 'XC7A35Tcpg236-1');
  t.hasStrict(file, { input: ['top.v', 'board.xdc'], fpga: { partname: 'xc7a35tcpg236-1' } });
  t.strictSame([file.clock, file.option], [undefined, undefined]);
  t.notMatch(said, 'note');
  t.equal(project.sc('compile').status, 0);
});

t.test('a wrong call writes nothing', async (t) => {
  const project = new Project(t, { 'a.v': 'module alpha (input x); endmodule', 'b/sc.schema.json': '{}' });
  const calls = {
    '--template fgpa': 'did you mean "fpga"?',
    '--top alpah': 'no file here declares "alpah"; did you mean "alpha"?',
    '--part ice40up5k': 'unknown FPGA part',
    '--template sim': 'there is no bench to run for alpha',
    'a.v': 'a.v is a file',
    b: 'already there: b/sc.schema.json',
  };
  for (const [call, stderr] of Object.entries(calls))
    t.match(project.sc('init', ...call.split(' ')), { status: 2, stderr }, call);
  t.strictSame(fs.readdirSync(project.root, { recursive: true }).sort(), ['a.v', 'b', 'b/sc.schema.json']);
});
