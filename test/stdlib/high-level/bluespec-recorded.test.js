/** The Bluespec driver without bsc. A stand-in gives back what bsc 2025.07 printed and wrote for recorded/Test.bsv. */
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../../support/needs.js';
import { Project } from '../../support/project.js';
import { fake, utf16 } from './support.js';

const recorded = (name) => fs.readFileSync(new URL(`recorded/${name}`, import.meta.url), 'utf8');
const NODE = 'build/mkTest/job0/import.bluespec/0';
const FIFO = `module FIFO2 #(parameter width = 1, guarded = 1)
  (input CLK, RST, D_IN, ENQ, DEQ, CLR, output D_OUT, FULL_N, EMPTY_N);`;

function replaying(t, files = {}) {
  const project = new Project(t, {
    'project.sc.yaml': 'design: mkTest\nuse: [flows/dvflow]\ninput: [Test.bsv]\n',
    'Test.bsv': recorded('Test.bsv'),
    '../said.txt': recorded('bsc.txt'),
    '../wrote/mkTest.v': recorded('mkTest.v'),
    '../lib/Verilog/FIFO2.v': `${FIFO}\n  Low low (FULL_N);\nendmodule\n`,
    '../lib/Verilog/Low.v': 'module Low (output y); assign y = 0; endmodule\n',
    '../lib/Verilog/Unused.v': 'module Unused; endmodule\n',
    ...files,
  });
  fake(
    project,
    'bsc',
    `#!/bin/sh
    [ "$1" = -v ] && exec echo 'Bluespec Compiler, version 2025.07 (build 282e82e9)'
    printf '%s\\n' "$@" > reports/arguments.txt
    cat '${project.scratch}/said.txt'
    cp -R '${project.scratch}/wrote/.' generated/verilog
    BLUESPECDIR='${project.scratch}/lib' sh generated/copy-library.sh
    `,
  );
  const convert = (...args) => project.build('--to', 'import.bluespec', ...args);
  const modules = () => project.read(`${NODE}/outputs/from_bluespec.v`).match(/(?<=^module )\w+/gm);
  return { project, convert, modules };
}

t.test('the command, the warning and the joined Verilog', async (t) => {
  const { project, convert, modules } = replaying(t);
  const { stderr } = convert('--set', 'option.define=FAST');
  t.match(stderr, /Test\.bsv:3:8: warning: Rule "a" was treated as more urgent .* r\.write vs\. r\.read \[G0010\]/);
  t.equal(
    project.read(`${NODE}/reports/arguments.txt`).trim().replaceAll('\n', ' '),
    '-u -verilog -bdir generated/objects -vdir generated/verilog -info-dir reports -show-schedule ' +
      '-p inputs:.:%/Libraries -verilog-filter sh generated/copy-library.sh -no-show-timestamps -no-show-version ' +
      '-system-verilog-tasks -check-assert -D FAST=1 -g mkTest inputs/Test.bsv',
  );
  t.same(modules(), ['mkTest', 'FIFO2', 'Low']);

  project.write({ 'own.v': `${FIFO}\nendmodule\n` });
  project.edit('project.sc.yaml', 'Test.bsv', 'Test.bsv, own.v');
  convert();
  t.same(modules(), ['mkTest'], "the project's FIFO2 takes the place of the library's");
});

t.test('a failed assertion fails the simulation', needs('iverilog'), async (t) => {
  const { project } = replaying(t, {
    'project.sc.yaml': 'design: tb\nuse: [flows/dvflow]\ninput: [Test.bsv, tb.v]\n',
    'tb.v':
      'module tb; reg c = 0, r = 0; always #5 c = !c; mkTest t (c, r); initial begin #12 r = 1; #99 $finish; end endmodule\n',
  });
  const { statuses, stderr } = project.build();
  t.equal(statuses.sim, 'failed');
  t.match(stderr, /ERROR: Dynamic assertion failed: ".*Test\.bsv", line 7/);
});

t.test('what counts toward the key', async (t) => {
  const { project, convert } = replaying(t, {
    'project.sc.yaml': 'design: mkTest\nuse: [flows/dvflow]\ninput: [Test.bsv, Other.bsv]\noption: {ydir: [my lib]}\n',
    'Test.bsv': utf16('import A::*; // import Unused::*;\nmodule [Module] mkTest(Empty); endmodule\n'),
    'Other.bsv': '/* module mkTest */',
    'my lib/A.bs': 'package A where\nimport qualified B\n',
    'my lib/B.bsv': '`define NAME "named.bsvi"\n`include `NAME\n`include <plain.bsvi>\n',
    'my lib/Unused.bsv': '',
    'my lib/named.bsvi': '',
    'my lib/plain.bsvi': '',
  });
  t.ok(convert().ok);
  const isStaleWith = (name) => {
    const before = project.exists(name) ? project.read(name) : undefined;
    project.write({ [name]: `${before ?? ''}\n\n` });
    const { statuses } = convert('--dry-run');
    if (before === undefined) project.remove(name);
    else project.write({ [name]: before });
    return statuses['import.bluespec'] === 'stale';
  };
  const read = ['my lib/B.bsv', 'my lib/named.bsvi', 'my lib/plain.bsvi', 'B.bsv'];
  t.same([...read, 'Other.bsv', 'my lib/Unused.bsv'].filter(isStaleWith), read);

  project.write({ 'Other.bsv': 'module mkTest(Empty); endmodule' });
  t.match(convert().stderr, 'Test.bsv and Other.bsv both define mkTest');
});

t.test('exit status 0 is not enough', async (t) => {
  const { project, convert } = replaying(t);
  project.write({ '../said.txt': 'Error: "inputs/Test.bsv", line 6, column 16: (T0004)\n  Unbound variable `s\'\n' });
  t.match(convert(), { status: 1, stderr: "Test.bsv:6:16: error: Unbound variable `s' [T0004]" });

  project.write({ '../said.txt': '' });
  project.remove('../wrote/mkTest.v');
  t.match(convert(), { status: 1, stderr: 'bsc wrote no Verilog for mkTest' });
});
