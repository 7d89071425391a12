/** `sc import` on manifests that the real SiliconCompiler wrote. */
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { blocksOf, imported, pulse, python, withEmptyPdk } from './support.js';

const SCRIPTS = `
import importlib, json
from siliconcompiler import Flow, Library
from siliconcompiler.flows import dvflow, lintflow
from siliconcompiler.tools.builtin import join, minimum, nop
from siliconcompiler.tools.vpr import screenshot as place
from siliconcompiler.tools.yosys import syn_fpga

def start(target=None):
    chip = Chip('pulse')
    chip.input('rtl/pulse.v')
    if target:
        chip.use(importlib.import_module('siliconcompiler.targets.' + target))
    return chip

for target in ('freepdk45', 'ihp130'):
    start(target + '_demo').write_manifest(target + '.json')

chip = start()
chip.use(importlib.import_module('siliconcompiler.targets.freepdk45_demo'), place_np=2)
chip.write_manifest('wide.json')

chip = start('skywater130_demo')
chip.set('constraint', 'density', 25)
chip.set('tool', 'openroad', 'task', 'global_placement', 'var', 'gpl_timing_driven', True)
chip.set('tool', 'openroad', 'task', 'global_placement', 'var', 'place_density', 0.45, step='place.global')
chip.set('tool', 'openroad', 'task', 'global_placement', 'var', 'gpl_enable_skip_io', False)
chip.set('tool', 'openroad', 'task', 'fillmetal_insertion', 'threads', 1)
chip.set('tool', 'yosys', 'task', 'syn_asic', 'var', 'add_buffers', False)
chip.set('library', 'sky130hd', 'output', 'rtl', 'verilog', 'rtl/pulse.v')
chip.set('option', 'to', 'import.combine')
chip.remove_node('asicflow', 'cts.repair_timing')
chip.write_manifest('old/sky130.json.gz')

chip = start()
chip.register_source('benches', 'tb')
bench = Library('bench')
bench.register_source('benches', 'tb')
bench.input('pulse_tb.v', package='benches')
chip.use(bench)
chip.add('option', 'library', 'bench')
chip.set('option', 'entrypoint', 'pulse_tb')
chip.use(dvflow, np=2)
chip.set('option', 'flow', 'dvflow')
chip.set('tool', 'icarus', 'task', 'compile', 'var', 'verilog_generation', '2009')
chip.set('tool', 'execute', 'task', 'exec_input', 'option', '+cycles=8', step='sim', index=1)
chip.write_manifest('sim.json')

chip = start()
flow = Flow('own')
for index in (0, 1):
    flow.node('own', 'syn', syn_fpga, index=index)
    flow.set('flowgraph', 'own', 'syn', str(index), 'weight', 'luts', 1)
flow.node('own', 'best', minimum)
flow.node('own', 'place', place)
for index in (0, 1):
    flow.edge('own', 'syn', 'best', tail_index=index)
flow.edge('own', 'best', 'place')
chip.use(flow)
chip.set('option', 'flow', 'own')
chip.set('fpga', 'partname', 'ice40up5k-sg48')
chip.input('gone.sdc')
chip.write_manifest('own.json')

chip = start()
chip.node('chain', 'first', nop)
chip.node('chain', 'last', join)
for key, value in (('tool', 'echo'), ('task', 'say'), ('input', ('first', '0'))):
    chip.set('flowgraph', 'chain', 'say', '0', key, value)
chip.edge('chain', 'say', 'last')
chip.set('option', 'flow', 'chain')
chip.set('tool', 'echo', 'exe', 'echo')
chip.set('tool', 'echo', 'task', 'say', 'option', ['$HOME', 'a; b'], step='say')
chip.write_manifest('chain.yaml')

chip = start()
chip.use(lintflow)
chip.set('option', 'flow', 'lintflow')
chip.set('option', 'builddir', 'theirs')
chip.set('option', 'nodisplay', True)
chip.set('tool', 'verilator', 'task', 'lint', 'option', '-Wno-DECLFILENAME')
chip.run()
chip.collect()
`;

t.test('manifests', needs('python:siliconcompiler', 'iverilog', 'verilator'), async (t) => {
  const [script, expected] = blocksOf('from-siliconcompiler.md');
  const project = new Project(t, pulse, { folder: 'my prøject' });
  python(project, script + SCRIPTS);
  const emptyPdk = withEmptyPdk(project);

  t.test('the page shows what the import writes, and that builds', async (t) => {
    t.match(project.sc('import', 'pulse.json'), { status: 0, stdout: /Wrote project.sc.yaml/, stderr: /^$/ });
    t.equal(project.read('project.sc.yaml'), expected);
    t.match(project.build(), { ok: true, statuses: { bitstream: 'ran' } });
    t.match(project.sc('import', 'own.json'), { status: 2, stderr: /overwrites nothing/ });
    t.equal(project.read('project.sc.yaml'), expected);
  });

  t.test('a target is named', async (t) => {
    for (const name of ['freepdk45', 'ihp130']) {
      const { use, ...rest } = imported(project, `${name}.json`, '-n').document;
      t.same([use[0], rest], [`targets/${name}_demo`, { design: 'pulse', input: ['rtl/pulse.v'] }]);
    }
  });

  t.test('settings of an ASIC flow', async (t) => {
    const { document, left, text } = imported(project, 'old/sky130.json.gz', '-o', 'new/');
    t.same(document, {
      design: 'pulse',
      use: ['targets/skywater130_demo', 'checklists/oh_tapeout'],
      input: ['../rtl/pulse.v'],
      option: { to: ['import'] },
      constraint: { density: 25 },
      flowgraph: {
        asicflow: {
          syn: { with: { buffering: false } },
          'place.global': { with: { timing_driven: true, place_density: 0.45 } },
          'cts.repair_timing': { skip: true },
          'dfm.metal_fill': { set: { tool: { openroad: { task: { metal_fill: { threads: 1 } } } } } },
        },
      },
    });
    for (const name of ['var.gpl_enable_skip_io', 'library.sky130hd.output.rtl.verilog', 'library.sky130hdll']) {
      t.match(left, name);
      t.match(text, name);
    }
    t.match(project.sc('compile', 'new', ...emptyPdk), { status: 0, stderr: /^$/ });
  });

  t.test('an ASIC flow with more indexes is spelled out', async (t) => {
    t.same(imported(project, 'wide.json', '-o', 'wide.sc.yaml').document.use, ['pdks/freepdk45', 'libs/nangate45']);
    t.match(project.compile('wide.sc.yaml', ...emptyPdk).job0.flowgraph.asicflow, {
      'place.detailed': { 1: { input: [['place.repair_design', '1']], weight: { cellarea: 1 } } },
      syn: { 0: { input: [['syn.import', '0']] } },
      'place.min': { 0: { task: 'minimum' } },
      'write.views': { 0: { task: 'write_views' } },
    });
  });

  t.test('a library, a source and a flow with more indexes', async (t) => {
    const { document, left } = imported(project, 'sim.json', '-o', 'sim.sc.yaml');
    t.same(document.library, { bench: { input: ['pkg://benches/pulse_tb.v'] } });
    t.same(document.package, { source: { benches: { path: 'tb' } } });
    t.equal(document.flowgraph.dvflow.compile.with.standard, 2009);
    t.equal(left, '');
    const { ok, stderr } = project.build('sim.sc.yaml');
    t.ok(ok, stderr);
    t.match(project.read('build/pulse/job0/sim/1/sim.log'), '2 pulses');
    t.match(project.read('build/pulse/job0/sim/0/sim.log'), '0 pulses');
  });

  t.test("a tool of the user's own, from YAML", async (t) => {
    imported(project, 'chain.yaml', '-o', 'chain.sc.yaml');
    t.same(project.build('chain.sc.yaml').ran, ['first', 'say', 'last']);
    t.equal(project.read('build/pulse/job0/say/0/say.log'), '$HOME a; b\n');
  });

  t.test('what is missing fails the build', async (t) => {
    const { left } = imported(project, 'own.json', '-o', 'own.sc.yaml');
    t.match(left, /gone.sdc: not found[^]*step place \(vpr\/screenshot\)/);
    t.match(project.sc('compile', 'own.sc.yaml'), { status: 2, stderr: /gone.sdc/ });
    project.write({ 'gone.sdc': '' });
    t.match(project.build('own.sc.yaml'), { ok: false, statuses: { best: 'ran', place: 'failed' } });
  });

  t.test('the manifest of a finished run, also when only its collected files are left', async (t) => {
    const manifest = 'theirs/pulse/job0/pulse.pkg.json';
    const { document, left } = imported(project, manifest, '-n');
    t.same([document.use, document.input], [['flows/lintflow'], ['rtl/pulse.v']]);
    t.same(document.flowgraph, { lintflow: { verilator: { args: ['-Wno-DECLFILENAME'] } } });
    t.match(left, /metric, record.*made anew/);
    project.remove('rtl');
    t.match(imported(project, manifest, '-o', 'lint.sc.yaml').document.input, [/sc_collected_files\/pulse_\w{40}\.v$/]);
    t.match(project.build('lint.sc.yaml', '--to', 'verilator', '--set', 'option.builddir=build'), { ok: true });
  });
});

t.test('files that are no manifests', async (t) => {
  const project = new Project(t, {
    'cut.json': '{\n  "design": {"type": "str",\n',
    'cut.json.gz': Buffer.from([0x1f, 0x8b, 8, 0]),
    'other.json': '[]',
    'bad.json': '{"design": {"type": "str", "node": {"global": {"global": {}}}}}',
    'make.py': '',
  });
  for (const [name, message] of Object.entries({
    'cut.json': /cut.json:3:1: .*not JSON/,
    'cut.json.gz': /can't unpack cut.json.gz/,
    'other.json': /can't tell what other.json is/,
    'bad.json': /bad.json: design is damaged/,
    'make.py': /write_manifest/,
    'gone.json': /can't read gone.json: it does not exist/,
  }))
    t.match(project.sc('import', name), { status: 2, stderr: message });
  t.notOk(project.exists('project.sc.yaml'));
});
