import t from 'tap';
import { needs } from '../support/needs.js';
import { constantsProject, elaborate, fpgaProject, nodeFile, rom, yosysRuntimes } from './support.js';

const constant = (name, value) => `module ${name} (output [7:0] q); assign q = ${value}; endmodule\n`;

for (const [runtime, options] of yosysRuntimes) {
  t.test(`parameters and defines keep their values, ${runtime}`, options, async (t) => {
    const project = constantsProject(
      t,
      runtime,
      `
      input: [top.v]
      option:
        param:
          SIZED: 64'hFFFF_0000_FFFF_0001
          NEGATIVE: -5
          TEXT: 'a" ; é#\\'
          DIGITS: '"12"'
          REAL: 2.25
          FLAG: false
        define: [BARE, 'SUM=1 + 2', 'WORDS="x; # y"']
      `,
      {
        'top.v': `
          module top #(parameter SIZED = 0, NEGATIVE = 0, TEXT = "", DIGITS = "", REAL = 0.0, FLAG = 1) (
            output [79:0] sized, negative, text, digits, scaled, flag, bare, sum, words
          );
            assign sized = SIZED, negative = NEGATIVE, text = TEXT, digits = DIGITS, scaled = $rtoi(REAL * 4);
            assign flag = FLAG, bare = \`BARE, sum = \`SUM, words = \`WORDS;
          endmodule
          `,
      },
    );
    const hex = (text) => Buffer.from(text).toString('hex');
    t.same(elaborate(project).values, {
      sized: 'ffff0000ffff0001',
      negative: 'fffffffffffffffffffb',
      text: hex('a" ; é#\\'),
      digits: hex('12'),
      scaled: '9',
      flag: '0',
      bare: '1',
      sum: '3',
      words: hex('x; # y'),
    });
    t.match(elaborate(project, '--set', 'option.param.WIDHT=1'), {
      status: 1,
      stderr: 'option.param.WIDHT: the module top has no parameter of that name',
    });
  });

  t.test(`a syntax error names the user's file and line, ${runtime}`, options, async (t) => {
    const project = constantsProject(t, runtime, 'input: [rtl/top.v]', {
      'rtl/top.v': 'module top;\n`include "../my inc/body.vh"\nendmodule\n',
      'my inc/body.vh': 'wire a;\n\nwire = ;\n',
    });
    t.match(elaborate(project), { status: 1, stderr: /(?<!\/)my inc\/body\.vh:3: ERROR: syntax error/ });
  });
}

t.test('libraries, library folders and generated RTL', needs('yosys'), async (t) => {
  const project = constantsProject(
    t,
    'native',
    `
    input: [types.sv, rtl/top.sv, rtl/own.v]
    option: {library: [uart, bus], ydir: [cells], libext: [vlog], vlib: [spare.v], define: [LEVEL=8]}
    library:
      base: {input: [base/base.v]}
      bus:
        input: [bus/bus.v]
        option: {library: [base, fifo], idir: [bus/inc], define: [LEVEL=99]}
        library: {fifo: {input: [bus/fifo.v]}}
      fifo: {input: [wrong.v]}
      uart: {input: [uart/uart.v], option: {library: [base], idir: [uart/inc]}}
    flowgraph:
      fpgaflow:
        generate: {run: cp inputs/made.txt outputs/made.v, sources: [made.txt], outputs: [made.v]}
        import: {input: [generate]}
    `,
    {
      'base/base.v': `\`define BASE 1\n${constant('base', 0)}`,
      'uart/uart.v': `\`include "config.vh"\n${constant('uart', '`BASE * `CONFIG')}`,
      'uart/inc/config.vh': '`define CONFIG 1\n',
      'bus/bus.v': `\`include "config.vh"\n${constant('bus', '`BASE * `CONFIG')}`,
      'bus/inc/config.vh': '`define CONFIG 2\n',
      'bus/fifo.v': constant('fifo', 3),
      'wrong.v': constant('fifo', 99),
      'cells/outer.vlog': 'module outer (output [7:0] q); inner u (q); endmodule\n',
      'cells/inner.vlog': constant('inner', 4),
      'cells/unused.vlog': 'not Verilog',
      'spare.v': constant('spare', 5) + constant('own', 99),
      // A keyword of SystemVerilog, and so a sign that each file is read in its own language.
      'rtl/own.v': 'module own (output [7:0] q); wire [7:0] logic = 6; assign q = logic; endmodule\n',
      'made.txt': constant('made', 7),
      'types.sv': 'package types; localparam int NINE = 9; endpackage\n',
      'rtl/top.sv': `
        module top (output logic [7:0] a, b, c, d, e, f, g, h, i);
          uart ua (a); bus ub (b); fifo uc (c); outer ud (d); spare ue (e); own uf (f); made ug (g);
          assign h = \`LEVEL, i = types::NINE;
        endmodule
        `,
    },
  );
  const expected = Object.fromEntries([...'abcdefghi'].map((name, position) => [name, String(position + 1)]));
  t.same(elaborate(project).values, expected);
  project.write({ 'cells/unused.vlog': 'still not Verilog' });
  t.same(elaborate(project).ran, []);
  project.edit('cells/inner.vlog', '4', '0');
  t.same(elaborate(project).values, { ...expected, d: '0' });
});

t.test('the listed order holds across both languages', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [one.sv, two.v, top.sv]', {
    'one.sv': '`define VALUE 1\n',
    'two.v': '`define VALUE 2\n',
    'top.sv': constant('top', '`VALUE'),
  });
  t.same(elaborate(project).values, { q: '2' });
  project.edit('project.sc.yaml', 'one.sv, two.v', 'two.v, one.sv');
  t.same(elaborate(project).values, { q: '1' });
});

t.test('files read alike however they were saved', needs('yosys'), async (t) => {
  const texts = {
    'top.v': `// Zoë\n\`include "a.vh"\n${rom('rom', '"é.hex"')}module top (output [7:0] q, output [15:0] s); rom u (q); assign s = \`S; endmodule\n`,
    'a.vh': '`define S \\\n "é"\n',
    'é.hex': '2a // Zoë\n00\n',
  };
  const project = constantsProject(t, 'native', 'input: [top.v]', {});
  const forms = {
    'a mark and CRLF': [(text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`), 'c3a9'],
    'UTF-16': [(text) => Buffer.from(`\ufeff${text}`, 'utf16le'), 'c3a9'],
    'Windows-1252, whose strings keep their bytes': [(text) => Buffer.from(text, 'latin1'), 'e9'],
  };
  for (const [name, [encode, s]] of Object.entries(forms)) {
    project.write(Object.fromEntries(Object.entries(texts).map(([file, text]) => [file, encode(text)])));
    t.same(elaborate(project).values, { q: '2a', s }, name);
  }
});

t.test('scripts and options reach Yosys', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [top.v]', {
    'top.v': constant('top', '`EARLY'),
    'my scripts/first.ys': 'verilog_defines -DEARLY=3\r\n',
  });
  project.edit(
    'project.sc.yaml',
    'postscript',
    "prescript: ['my scripts/first.ys'], option: [-l, reports/copy.txt], postscript",
  );
  t.same(elaborate(project).values, { q: '3' });
  t.match(project.read(nodeFile('import', 'reports/copy.txt')), 'Executing HIERARCHY pass');
  project.edit('my scripts/first.ys', '3', '4');
  t.same(elaborate(project).values, { q: '4' });
});

t.test('mistakes say what to change', needs('yosys'), async (t) => {
  const files = {
    'top.v': 'module top #(parameter P = 0) (output q); absent u (q); endmodule\n',
    'core.v': constant('core', 1),
    'fixed.v': 'module top (output q); localparam L = 1; assign q = L; endmodule\n',
  };
  const cases = {
    '': /there is no RTL to read; list .* under input/,
    'input: [core.v]': /no module top\. Set option\.entrypoint to the top module, such as core\./,
    'input: [core.v]\noption: {param: {P: 1}}': /no module top\. Set option\.entrypoint/,
    "input: [core.v]\noption: {entrypoint: 'core; help'}": /not a Verilog name; set option\.entrypoint/,
    'input: [fixed.v]\noption: {param: {L: 0}}': /option\.param: one of L is not a parameter of top/,
    'input: [top.v]': /No source declares the module absent/,
    'input: [top.v]\noption: {param: {P: 1<<4}}': /option\.param\.P: 1<<4 is not a Verilog number/,
    'input: [top.v]\noption: {param: {P: 1e-9}}': /option\.param\.P: Yosys keeps only six decimals/,
  };
  for (const [settings, stderr] of Object.entries(cases)) {
    t.match(fpgaProject(t, settings, files).build('--to', 'import'), { status: 1, stderr }, JSON.stringify(settings));
  }
});
