import t from 'tap';
import { readTestCases } from '../../../src/formats/junit.ts';
import { needs } from '../../support/needs.js';
import { simProject } from './support.js';

const PYTHON = {
  'tests/test_sum.py': `
    from pathlib import Path
    import cocotb
    from cocotb.triggers import Timer
    from model import expected

    @cocotb.test()
    async def adds(dut):
        value = int((Path(__file__).parent / "value.txt").read_text())
        dut.a.value = value
        await Timer(1, "ns")
        assert dut.q.value == expected(value), "<wrong> & sum"

    @cocotb.test()
    async def adds_nothing(dut):
        await Timer(1, "ns")
    `,
  'tests/model.py': 'def expected(a):\n    return a + 1\n',
  'tests/value.txt': '4\n',
};

const results = (project) => readTestCases(project.read('junit.xml')).map(({ name, problem }) => [name, problem?.kind]);

t.test('Python tests choose cocotb, on Icarus', needs('iverilog', 'cocotb-config'), async (t) => {
  const project = simProject(t, 'input: [tb.v, tests/test_sum.py]\n', {
    ...PYTHON,
    'tb.v': 'module tb(input [7:0] a, output [7:0] q); assign q = a + 1; endmodule\n',
  });
  const passes = [
    ['compile', undefined],
    ['test_sum.adds', undefined],
    ['test_sum.adds_nothing', undefined],
  ];
  for (const status of ['ran', 'fresh', 'restored']) {
    if (status === 'restored') project.remove('build');
    t.equal(project.build('--junit', 'junit.xml').statuses.sim, status);
    t.same(results(project), passes, status);
  }

  project.edit('tests/model.py', '+ 1', '+ 2');
  const failed = project.build('--junit', 'junit.xml');
  t.equal(failed.statuses.compile, 'fresh');
  t.match(failed.node.sim.error, /\ntests\/test_sum\.py:11: the test adds failed: <wrong> & sum/);
  t.same(results(project), passes.with(1, ['test_sum.adds', 'failure']));

  const only = (test) => project.build('--junit', 'junit.xml', '--set', `flowgraph.dvflow.sim.with.test=${test}`);
  t.ok(only('adds_nothing').ok);
  t.match(only('add').node.sim.error, /found no test named add/);

  project.write({ 'tests/model.py': 'import os\nimport absent_module\n' });
  const broken = project.build('--junit', 'junit.xml');
  t.match(broken.node.sim.error, /\ntests\/model\.py:2: cocotb left no results: .*absent_module/);
  t.same(results(project), [
    ['compile', undefined],
    ['sim', 'failure'],
  ]);
});

t.test('and on GHDL for VHDL', needs('ghdl', 'cocotb-config'), async (t) => {
  const project = simProject(t, 'input: [tb.vhd, tests/*.py]\n', {
    ...PYTHON,
    'tb.vhd': `library ieee; use ieee.numeric_std.all;
      entity tb is port (a : in unsigned(7 downto 0); q : out unsigned(7 downto 0)); end;
      architecture rtl of tb is begin q <= a + 2; end;`,
  });
  t.match(project.build('--junit', 'junit.xml').node.sim.error, /the test adds failed/);
  t.same(results(project).slice(1), [
    ['test_sum.adds', 'failure'],
    ['test_sum.adds_nothing', undefined],
  ]);
});
