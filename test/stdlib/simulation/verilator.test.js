import t from 'tap';
import { needs } from '../../support/needs.js';
import { checkVerilogSimulator, seen, simProject } from './support.js';

const verilator = needs('verilator', 'g++', 'make');

t.test('a Verilog bench, with coverage', verilator, async (t) => {
  const { coverage } = checkVerilogSimulator(t, 'dvflow_verilator', '{optimize: 0, coverage: true}').node.sim.metrics;
  t.ok(coverage > 0 && coverage < 100, `the failing branches are not covered: ${coverage}`);
});

t.test('a C++ bench chooses Verilator, and brings its headers and data', verilator, async (t) => {
  const project = simProject(
    t,
    `
    input: [tb.v, banc d'essai/main.cpp]
    option: {idir: [include]}
    flowgraph: {dvflow: {compile: {with: {optimize: 0, trace: false}}}}
    `,
    {
      'tb.v':
        'module tb(input [7:0] a, output [7:0] q); assign #1 q = a + 1;\nalways @* if (a == 9) $error("nine"); endmodule\n',
      'include/step.h': '#define STEP 1\n',
      'value.txt': '4\n',
      "banc d'essai/main.cpp": `
        #include <cstdio>
        #include "Vtb.h"
        #include "step.h"
        int main() {
          Vtb model;
          int value = 0;
          if (fscanf(fopen("value.txt", "r"), "%d", &value) != 1) return 2;
          model.a = value;
          model.eval();
          printf("seen %d\\n", model.q);
          return model.q != value + STEP;
        }
        `,
    },
  );
  const first = project.build();
  t.ok(first.ok, first.stderr);
  t.equal(seen(project), '5');
  t.notOk('coverage' in first.node.sim.metrics);
  t.ok('g++' in JSON.parse(project.read('build/tb/job0/compile/0/record.json')).parts.programs);

  project.write({ 'value.txt': '9\n' });
  t.match(project.build().node, { compile: { status: 'fresh' }, sim: { error: /\ntb\.v:2: .*nine/ } });
  project.write({ 'value.txt': '255\n' });
  t.match(project.build().node.sim.error, /exited with status 1/);
  project.write({ 'include/step.h': '#define STEP 1\n#error no step\n' });
  t.match(project.build('-j', '1').node.compile.error, /\ninclude\/step\.h:2:2: error/);
});
