import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs, pythonPackage } from '../support/needs.js';
import { blinky, fpgaProject, nativeTools, nodeFile, yosysRuntimes } from './support.js';

/** Moves every line and column, by amounts that change how line numbers sort as text. */
const reformat = (text) =>
  text.replace(/;\n/g, (end, offset) => (offset % 3 === 0 ? end : `; // moved\n${'\n'.repeat(offset % 7)}   `));

const NAMED_BY_LINE = `
  module top (input clk, input [7:0] a, output reg [7:0] y, z);
    reg [7:0] memory [0:15];
    function [7:0] twist(input [7:0] x);
      reg [7:0] pair [0:1];
      begin pair[0] = x; pair[1] = ~x; twist = pair[x[0]] + 1; end
    endfunction
    task remember(input [7:0] x);
      reg [7:0] kept [0:3];
      begin kept[x[1:0]] <= x; y <= kept[x[3:2]] + twist(x); end
    endtask
    initial memory[0] = 1;
    always @(posedge clk) begin
      remember(a);
      memory[a[3:0]] <= twist(y);
      z[a[2:0]] <= ^memory[a[7:4]];
      assert (a != 3);
    \`ifdef PRINTS
      $display("%d", a);
    \`endif
    end
    assert property (a != 4);
  endmodule
  `;

for (const [runtime, options] of yosysRuntimes) {
  const checkLayoutFree = (t, project, file) => {
    const elaborate = () => {
      t.same(project.build('--to', 'import', '--set', `tool.yosys.runtime=${runtime}`).ran, ['import']);
      return project.read(nodeFile('import', 'outputs/top.il'));
    };
    const before = elaborate();
    t.notMatch(before, new RegExp(`\\\\src |${file}`));
    t.match(project.read(nodeFile('import', 'reports/top.located.il')), `attribute \\src "inputs/${file}:`);
    fs.writeFileSync(project.path(file), `// first\n${reformat(project.read(file))}`);
    t.ok(elaborate() === before, 'the same bytes after reformatting');
  };

  t.test(`functions, tasks, memories and assertions leave no locations, ${runtime}`, options, async (t) => {
    // Yosys 0.23 takes $display only in initial blocks.
    const defines = runtime === 'embedded' ? 'option: {define: [PRINTS]}' : '';
    const project = fpgaProject(t, `input: [top.sv]\n${defines}`, { 'top.sv': NAMED_BY_LINE });
    checkLayoutFree(t, project, 'top.sv');
    t.ok(project.build('--to', 'syn', '--set', `tool.yosys.runtime=${runtime}`).ok);
    const { cells } = JSON.parse(project.read(nodeFile('syn', 'outputs/top.json'))).modules.top;
    t.same(
      Object.values(cells).filter(({ type }) => !type.startsWith('SB_')),
      [],
      'only what an FPGA has is left',
    );
  });

  t.test(`nor does PicoRV32, ${runtime}`, { ...options, ...needs('python:pythondata_cpu_picorv32') }, async (t) => {
    const source = fs.readFileSync(path.join(pythonPackage('pythondata_cpu_picorv32'), 'verilog', 'picorv32.v'));
    const settings =
      'input: [cpu.v]\noption: {entrypoint: picorv32_axi, param: {ENABLE_MUL: 1, ENABLE_IRQ: 1, COMPRESSED_ISA: 1}}';
    checkLayoutFree(t, fpgaProject(t, settings, { 'cpu.v': source }), 'cpu.v');
  });
}

t.test('each change runs only the steps that it affects', nativeTools, async (t) => {
  const project = blinky(t);
  const ranAfter = (file, from, to) => {
    project.edit(file, from, to);
    const { ok, ran, stderr } = project.build();
    return ok ? ran : stderr;
  };
  t.same(project.build().ran, ['import', 'syn', 'apr', 'bitstream']);
  t.same(project.build().ran, []);
  t.same(ranAfter('rtl/blinky.v', '  always', '\n// A remark.\n     always'), ['import']);
  t.same(ranAfter('icebreaker.pcf', 'led 11', 'led 37'), ['apr', 'bitstream']);
  t.match(ranAfter('project.sc.yaml', '12MHz', '20MHz'), { 0: 'apr' });
  project.write({ 'icebreaker.pcf': '' });
  t.same(ranAfter('project.sc.yaml', 'sg48', 'uwg30'), ['apr', 'bitstream']);
  t.same(ranAfter('project.sc.yaml', 'WIDTH: 24', 'WIDTH: 20'), ['import', 'syn', 'apr', 'bitstream']);
});
