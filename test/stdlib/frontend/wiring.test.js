import t from 'tap';
import { parse } from 'yaml';
import { Project } from '../../support/project.js';
import { LIBERTY } from './support.js';

const FLOWS = [
  'asicflow',
  'asictopflow',
  'dvflow',
  'equivflow',
  'formalflow',
  'fpgaflow',
  'lintflow',
  'osu018flow',
  'synflow',
];
const GENERATORS = ['import.amaranth', 'import.chisel', 'import.migen'];

t.test('every flow that reads RTL has every front end, and only when it is used', async (t) => {
  const project = new Project(t, {
    'project.sc.yaml': `
      design: top
      fpga: {partname: ice40hx1k-tq144}
      asic: {logiclib: [tiny]}
      library: {tiny: {output: {typical: {nldm: [tiny.lib]}}}}
      input: [top.v, bench.py]
      jobs: {${FLOWS.map((flow) => `${flow}: {use: [flows/${flow}]}`).join(', ')}}
    `,
    ...{ 'top.v': '', 'bench.py': '', 'a.py': '', 'm.py': '', 'c.scala': '', 'tiny.lib': LIBERTY },
  });
  const settings = [
    'input.hll.amaranth=a.py',
    'input.hll.migen=m.py',
    'input.hll.scala=c.scala',
    'option.var.frontend=[surelog, sv2v]',
  ];
  const [plain, mixed] = [project.compile(), project.compile(...settings.flatMap((each) => ['--set', each]))];
  for (const flow of FLOWS) {
    t.strictSame(
      Object.keys(plain[flow].flowgraph[flow]).filter((step) => step.startsWith('import.')),
      [],
      flow,
    );
    const steps = mixed[flow].flowgraph[flow];
    const inputsOf = (step) => (steps[step][0].input ?? []).map(([name]) => name).sort();
    t.strictSame([inputsOf('import.verilog'), inputsOf('import.convert')], [GENERATORS, ['import.verilog']]);
    t.ok(Object.keys(steps).some((step) => inputsOf(step).includes('import.convert')));
  }
});

t.test('sc init finds a design in Scala or Python', async (t) => {
  const init = (files) => {
    const project = new Project(t, files);
    t.equal(project.sc('init').status, 0);
    t.strictSame(project.sc('compile').stderr, '');
    const { design, input } = parse(project.read('project.sc.yaml'));
    return [design, input.hll];
  };
  const scala = {
    'src/main/Part.scala': 'import chisel3._\nclass Part(n: Int) extends Module {}\n',
    'src/main/Whole.scala': 'import chisel3._\nclass Whole extends Module { Module(new Part(1)) }\n',
    'src/test/Spec.scala': 'import chisel3._\nclass Harness extends Module { Module(new Whole) }\n',
  };
  t.strictSame(init(scala), ['Whole', { scala: ['src/main/Part.scala', 'src/main/Whole.scala'] }]);
  const python = (library, base) => ({
    'a.py': `from ${library} import *\nclass Part(${base}): pass\n`,
    'b.py': `from ${library} import *\nclass Whole(${base}):\n    part = Part()\n`,
  });
  t.strictSame(init(python('amaranth', 'wiring.Component')), ['Whole', { amaranth: ['b.py'] }]);
  t.strictSame(init(python('migen', 'Module')), ['Whole', { migen: ['b.py'] }]);
});
