import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { constantsProject, elaborate, yosysRuntimes } from './support.js';

for (const [runtime, options] of yosysRuntimes) {
  t.test(`every way to name a header, ${runtime}`, options, async (t) => {
    const project = constantsProject(
      t,
      runtime,
      `
      input: ['my rtl/tôp [1];#.v']
      option: {idir: [inc], define: [FAST, 'GIVEN="given.vh"']}
      `,
      {
        '../outside/far.vh': '`define FAR 5\n',
        '../outside/absolute.vh': '`define ABSOLUTE 6\n',
        '../outside/target.vh': '`define LINKED 7\n',
        'my rtl/beside.vh': '`define BESIDE 1\n',
        'my rtl/same.vh': '`define SAME 99\n',
        'my rtl/fast.vh': '`define SPEED 9\n',
        'my rtl/slow.vh': '`define SPEED 99\n',
        'inc/outer.vh': '`include "deep/inner.vh"\n',
        'inc/deep/inner.vh': '`define NESTED 2\n`include "../same.vh"\n',
        'inc/same.vh': '`define SAME 3\n',
        'inc/given.vh': '`define BY_DEFINE 8\n',
        'inc/cpu_cfg.vh': '`define PASTED 10\n',
        'inc/passed.vh': '`define PASSED 11\n',
        'up.vh': '`define UP 4\n',
        'either.vh': '`define EITHER 12\n',
      },
      { folder: 'a projéct' },
    );
    fs.symlinkSync(project.path('../outside/target.vh'), project.path('inc/link.vh'));
    const names = 'BESIDE NESTED SAME UP FAR ABSOLUTE LINKED BY_DEFINE SPEED PASTED PASSED EITHER'.split(' ');
    project.write({
      'my rtl/tôp [1];#.v': [
        ...[
          'beside.vh',
          'outer.vh',
          '../up.vh',
          '../../outside/far.vh',
          project.path('../outside/absolute.vh'),
          'link.vh',
        ].map((name) => `\`include "${name}"`),
        '`include `GIVEN',
        '`ifdef FAST\n`define CHOSEN "fast.vh"\n`define OTHER "../either.vh"',
        '`else\n`define CHOSEN "slow.vh"\n`define OTHER "../up.vh"\n`include "missing.vh"\n`endif',
        '`include `CHOSEN\n`include `OTHER',
        '`define CONFIG(unit) `"unit``_cfg.vh`"\n`include `CONFIG(cpu)',
        '`define USE(file) `include file\n`USE("passed.vh")',
        `module top (output [47:0] q); assign q = {${names.map((name) => `4'd\`${name}`).join(', ')}}; endmodule\n`,
      ].join('\n'),
    });
    t.same(elaborate(project).values, { q: '123456789abc' });
    project.edit('inc/same.vh', '3', '0');
    project.edit('../outside/target.vh', '7', '0');
    t.same(elaborate(project).values, { q: '120456089abc' });
  });
}

const TOP = '`include "value.vh"\nmodule top (output [7:0] q); assign q = `VALUE; endmodule\n';
const header = (value) => `\`define VALUE ${value}\n`;

t.test('the nearest header wins as soon as it exists', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [rtl/top.v]\noption: {idir: [one, two]}', {
    'rtl/top.v': TOP,
    'one/other.vh': '',
    'two/value.vh': header(1),
  });
  t.same(elaborate(project).values, { q: '1' });
  project.write({ 'one/other.vh': '// edited', 'two/new.vh': '' });
  t.same(elaborate(project).ran, [], 'unrelated files in the include folders run nothing');
  project.write({ 'one/value.vh': header(2) });
  t.same(elaborate(project).values, { q: '2' });
  project.edit('project.sc.yaml', 'one, two', 'two, one');
  t.same(elaborate(project).values, { q: '1' });
  project.write({ 'value.vh': header(3) });
  t.same(elaborate(project).values, { q: '3' });
  project.write({ 'rtl/value.vh': header(4) });
  t.same(elaborate(project).values, { q: '4' });
});

t.test('a missing header is explained, and noticed when it appears', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [top.v]', { 'top.v': TOP });
  t.match(elaborate(project), { status: 1, stderr: /The header value\.vh is not beside .* option\.idir/ });
  project.write({ 'value.vh': header(1) });
  t.same(elaborate(project).values, { q: '1' });
});

t.test('a glob may list headers', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [rtl/*]', {
    'rtl/a_macros.vh': header(7),
    'rtl/body.vh': 'assign q = `VALUE;\n',
    'rtl/top.v': 'module top (output [7:0] q);\n`include "body.vh"\nendmodule\n',
  });
  t.same(elaborate(project).values, { q: '7' });
});

t.test('above a linked folder lies the parent of its target', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [rtl/top.v]', {
    '../ip/rtl/top.v': TOP.replace('value.vh', '../value.vh'),
    '../ip/value.vh': header(1),
    'value.vh': header(99),
  });
  fs.symlinkSync(project.path('../ip/rtl'), project.path('rtl'));
  t.same(elaborate(project).values, { q: '1' });
});
