import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';
import { pngSize } from './support.js';

const DISPLAY = { env: { DISPLAY: ':77', WAYLAND_DISPLAY: '' } };
const bytesOf = (project, name) => fs.readFileSync(project.path(name));

t.test("the user's own viewer", async (t) => {
  const project = new Project(
    t,
    `
    design: d
    option:
      viewer:
        pager:
          extensions: [rpt, .TXT]
          open: printf '%s\\n' \${{ design }} \${{ file }} > seen
          screenshot: cat \${{ file }} > \${{ picture }}
        absent: {extensions: [bin], exe: not-installed, install: ask for it, open: not-installed}
    flowgraph:
      main:
        a: {run: 'echo a > outputs/a.rpt; echo a > outputs/a.txt; touch outputs/a.bin'}
        b: {run: 'echo b > ''reports/$(touch pwned) é.rpt''; exit 1', input: a}
    `,
    { folder: "it's here" },
  );
  t.match(project.sc('show'), { status: 2, stderr: /run sc build first/ });
  project.build();
  t.match(project.sc('show', { ...DISPLAY }), { status: 0, stderr: /warning: failed: b\n.* with pager/ });
  t.equal(project.read('seen'), `d\n${project.path('build/d/job0/b/0/reports/$(touch pwned) é.rpt')}\n`);
  t.notOk(project.exists('pwned'));
  t.match(project.sc('show', 'a', '--ext', 'txt', '--screenshot'), { status: 0, stderr: /Wrote a\.txt\.png/ });
  t.equal(project.read('a.txt.png'), 'a\n');

  const refusal = (...args) => project.sc('show', ...args, { ...DISPLAY });
  t.match(refusal('--set', 'option.nodisplay=true'), { status: 2, stderr: /no display .*--screenshot/ });
  t.match(refusal('--ext', 'bin'), {
    status: 2,
    stderr: /a\.bin needs not-installed, which is not installed; ask for it/,
  });
  t.match(refusal('seen'), { status: 2, stderr: /no viewer takes seen; declare one under option\.viewer/ });
  t.match(refusal('--set', 'option.viewer.pager.open=see ${{ fiel }}'), { status: 2, stderr: /fiel }} is no keyword/ });
  t.match(refusal('--screenshot', '--set', 'option.viewer.pager.screenshot=true'), {
    status: 1,
    stderr: /left no picture/,
  });
});

const LEF = `
  VERSION 5.8 ;
  UNITS DATABASE MICRONS 1000 ; END UNITS
  LAYER m1 TYPE ROUTING ; DIRECTION HORIZONTAL ; PITCH 2 ; WIDTH 1 ; END m1
  END LIBRARY
  `;
const DEF = `
  VERSION 5.8 ;
  DESIGN d ;
  UNITS DISTANCE MICRONS 1000 ;
  DIEAREA ( 0 0 ) ( 8000 4000 ) ;
  NETS 1 ;
  - n + ROUTED m1 ( 1000 2000 ) ( 7000 2000 ) ;
  END NETS
  END DESIGN
  `;
const displayIn = (colour) =>
  `<layer-properties><properties><fill-color>${colour}</fill-color><frame-color>${colour}</frame-color>` +
  '<dither-pattern>I0</dither-pattern><visible>true</visible><source>5/0@1</source></properties></layer-properties>';

t.test("KLayout draws a layout in the PDK's colours, without a display", needs('klayout'), async (t) => {
  const project = new Project(
    t,
    {
      'project.sc.yaml': `
        design: d
        option: {pdk: tiny}
        asic: {logiclib: [cells]}
        library: {cells: {asic: {libarch: core}}}
        pdk:
          tiny:
            stackup: [1M]
            display: {klayout: {1M: [colours.lyp]}}
            aprtech: {klayout: {1M: {core: {lef: [tech.lef]}}}}
        flowgraph:
          main:
            write: {run: cp inputs/d.* outputs/, sources: [d.gds, d.def]}
        `,
      'colours.lyp': displayIn('#12ab34'),
      'tech.lef': LEF,
      'd.def': DEF,
      'make.py': `
        import pya
        layout = pya.Layout()
        layout.create_cell("d").shapes(layout.layer(5, 0)).insert(pya.Box(0, 0, 4000, 4000))
        layout.write("d.gds")
        `,
      'middle.py': `
        import pya
        print(hex(pya.PixelBuffer.read_png("d.gds.png").pixel(800, 800) & 0xFFFFFF))
        `,
    },
    { folder: 'a chip é' },
  );
  const klayout = (script) => execFileSync('klayout', ['-b', '-r', script], { cwd: project.root, encoding: 'utf8' });
  klayout('make.py');
  project.build();
  t.match(project.sc('show', '--screenshot'), { status: 0, stderr: /outputs\/d\.gds with klayout/ });
  t.equal(klayout('middle.py'), '0x12ab34\n');
  t.equal(project.sc('show', 'write', '--ext', 'def', '--screenshot', 'def.png').status, 0);
  t.match(pngSize(bytesOf(project, 'def.png')), [1600]);
});

t.test('GTKWave draws a waveform, also outside a project', needs('gtkwave', 'xvfb-run'), async (t) => {
  const waves = (changes) =>
    `$timescale 1ns $end\n$scope module tb $end\n$var wire 1 ! clk $end\n$upscope $end\n$enddefinitions $end\n${changes}\n#40\n`;
  const project = new Project(t, { 'a wave.vcd': waves('#0\n0!\n#10\n1!\n#20\n0!'), 'empty.vcd': '' });
  t.match(project.sc('show', 'a wave.vcd', '--screenshot', 'wave.png'), { status: 0, stderr: /with gtkwave/ });
  t.ok(pngSize(bytesOf(project, 'wave.png'))[0] >= 800);
  t.match(project.sc('show', 'empty.vcd', '--screenshot'), { status: 1, stderr: /the viewer gtkwave ended with/ });
});
