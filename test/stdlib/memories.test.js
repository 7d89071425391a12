import t from 'tap';
import { needs } from '../support/needs.js';
import { constantsProject, elaborate, rom, yosysRuntimes } from './support.js';

const BY_PARAMETER = rom('rom', 'FILE', '#(parameter FILE = "")');

/** A top module with one output for each instance. */
function top(instances, parameters = '') {
  const ports = Object.keys(instances).map((name) => `output [7:0] ${name}`);
  const body = Object.entries(instances).map(([name, module]) => `${module} u_${name} (${name});\n`);
  return `module top ${parameters} (${ports.join(', ')});\n${body.join('')}endmodule\n`;
}

for (const [runtime, options] of yosysRuntimes) {
  t.test(`every way to name a memory file, ${runtime}`, options, async (t) => {
    const project = constantsProject(
      t,
      runtime,
      `
      input: ['**/*.v', '!build/**']
      option:
        param: {GIVEN: ../outside/gïven;#.hex}
        define: ['DEFINED="mem/defined.hex"']
        file: {firmware: [sw/out/boot.hex]}
        dir: {tables: [tables]}
      flowgraph:
        fpgaflow:
          generate:
            run: echo 0b > outputs/made.hex; echo 0c > outputs/other.hex
            outputs: [made.hex, other.hex]
          import: {input: [generate], sources: [data/listed.hex]}
      `,
      {
        'a/a.v': rom('a', '"init.hex"') + rom('a2', 'F', '#(parameter F = "own.hex")'),
        'b/b.v': rom('b', '"init.hex"') + rom('b2', 'F', '#(parameter F = "own.hex")'),
        'rtl/rom.v': BY_PARAMETER + rom('joined', '{DIR, "/", NAME, ".hex"}', '#(parameter DIR = "", NAME = "")'),
        'a/init.hex': '01\n',
        'b/init.hex': '02\n',
        'a/own.hex': '03\n',
        'b/own.hex': '04\n',
        'mem/named.hex': '05\n',
        'mem/up.hex': '06\n',
        'mem/defined.hex': '07\n',
        '../outside/gïven;#.hex': '08\n',
        '../outside/absolute.hex': '09\n',
        'share/reserved.hex': '0a\n',
        'made.hex': 'ff\n',
        'sw/out/boot.hex': '0d\n',
        'tables/sine.hex': '0e\n',
        'data/listed.hex': '0f\n',
      },
    );
    const instances = {
      x1: 'a',
      x2: 'b',
      x3: 'a2',
      x4: 'b2',
      x5: 'rom #(.FILE("mem/named.hex"))',
      x6: 'rom #("../mem/up.hex")',
      x7: 'rom #(.FILE(`DEFINED))',
      x8: 'rom #(.FILE(GIVEN))',
      x9: `rom #(.FILE("${project.path('../outside/absolute.hex')}"))`,
      xa: 'rom #(.FILE("share/reserved.hex"))',
      xb: 'rom #(.FILE("made.hex"))',
      xc: 'rom #(.FILE("inputs/other.hex"))',
      xd: 'rom #(.FILE({"boot", ".hex"}))',
      xe: 'joined #(.DIR("../tables"), .NAME("sine"))',
      xf: 'joined #(.DIR("data"), .NAME("listed"))',
    };
    project.write({ 'rtl/top.v': top(instances, '#(parameter GIVEN = "")') });
    const expected = Object.fromEntries(Object.keys(instances).map((name) => [name, name.slice(1)]));
    t.same(elaborate(project).values, expected);
    project.write({ 'b/own.hex': '44\n', 'tables/sine.hex': 'ee\n' });
    t.same(elaborate(project).values, { ...expected, x4: '44', xe: 'ee' });
  });
}

t.test('a computed name must be declared', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [top.v]\n', {
    'top.v': rom('top', '{"boot", ".hex"}'),
    'boot.hex': '2a\n',
  });
  t.match(elaborate(project), { status: 1, stderr: /memory file boot\.hex was not found.*option\.file/ });
  t.same(elaborate(project, '--set', 'option.file.boot=boot.hex').values, { q: '2a' });
});

t.test('Yosys never reads an unstaged file unnoticed', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [top.v]\n', { 'boot.hex': '2a\n' });
  for (const folder of [project.root, '../../../../..']) {
    project.write({ 'top.v': rom('top', `{"${folder}", "/boot.hex"}`) });
    t.match(elaborate(project), { status: 1, stderr: /Yosys read .*boot\.hex, which sc did not stage.*option\.file/ });
  }
});

t.test('a name that could mean two files, or whose value matters, is refused', needs('yosys'), async (t) => {
  const project = constantsProject(t, 'native', 'input: [lib/rom.v, rtl/top.v]\n', {
    'lib/rom.v': BY_PARAMETER,
    'lib/init.hex': '01\n',
    'rtl/init.hex': '02\n',
    'rtl/top.v': top({ q: 'rom #(.FILE("init.hex"))' }),
  });
  t.match(elaborate(project).stderr, 'rtl/top.v:2: "init.hex" could be rtl/init.hex or lib/init.hex');
  project.edit('rtl/top.v', '"init.hex"', '"../lib/init.hex"');
  project.edit('lib/rom.v', 'initial', 'initial if (FILE == "../lib/init.hex")');
  t.match(elaborate(project).stderr, 'lib/rom.v:1: "../lib/init.hex" is compared here');
});
