import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project, repository } from '../support/project.js';

t.test('examples/soc', needs('iverilog'), async (t) => {
  const project = new Project(t, {}, { folder: 'système sur puce' });
  const example = path.join(repository, 'examples', 'soc');
  fs.cpSync(example, project.root, { recursive: true, filter: (file) => file !== path.join(example, 'build') });
  t.ok(project.read('project.sc.yaml').split('\n').length < 50);

  const first = project.build();
  t.equal(first.ok, true, first.stderr);
  t.strictSame(
    first.nodes.flatMap(({ warnings = [] }) => warnings),
    [],
  );
  const roms = first.nodes.filter(({ step }) => step === 'rom').map(({ status }) => status);
  t.strictSame(roms.sort(), ['ran', 'restored', 'restored'], 'the ROM is made once for three jobs');
  t.equal(first.statuses['lint:lint'], 'ran');
  t.match(project.read('build/soc/sim/sim/0/sim.log'), 'Hi 0123456789');
  t.ok(project.exists('build/soc/fpga/bitstream/0/outputs/soc.bin'));
  t.strictSame(project.build().ran, []);

  project.edit('sw/hello.asm', '; Greets', '; It greets');
  t.match(project.build().ran, { length: 1, 0: /:rom$/ }, 'a comment in the program reruns only the assembler');

  project.edit('sw/hello.asm', "load 'i'", "load 'o'");
  const wrong = project.build('--job', 'sim');
  t.match(wrong, { status: 1, statuses: { 'sim:rom': 'ran', 'sim:sim': 'failed' } });
  t.match(wrong.node['sim:sim'].error, /the serial line said +Ho 0123456789/);
  t.equal(project.build('--job', 'fpga', '--dry-run').statuses['fpga:bitstream'], 'stale');

  project.edit('sw/hello.asm', "load 'o'", 'lode 1');
  t.match(project.build('--job', 'sim').node['sim:rom'].error, 'sw/hello.asm:4: unknown operation "lode"');
});
