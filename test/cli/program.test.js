import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { needs } from '../support/needs.js';
import { Project } from '../support/project.js';

const FTDI_VENDOR = '0403';
const USB_DEVICES = '/sys/bus/usb/devices';

/** The real programmers would overwrite a board that is plugged in. */
function hasBoard() {
  const vendors = fs.existsSync(USB_DEVICES) ? fs.readdirSync(USB_DEVICES) : [];
  return vendors
    .map((device) => path.join(USB_DEVICES, device, 'idVendor'))
    .some((file) => fs.existsSync(file) && fs.readFileSync(file, 'utf8').trim() === FTDI_VENDOR);
}

const FILES = {
  'project.sc.yaml': `
    design: top
    use: [targets/fpgaflow_demo]
    input: [top.v, board.pcf]
    fpga: {partname: ice40hx1k-tq144}
    `,
  'top.v': 'module top (input a, output y); assign y = !a; endmodule\n',
  'board.pcf': 'set_io a 1\nset_io y 2\n',
};

/** Stands in for a programmer with a board, and notes its arguments. */
const recorder = (calls) => `#!/bin/sh
[ "$1" = -V ] && { echo openFPGALoader v0.10.0; exit; }
echo "$*" >> ${calls}
printf 'erasing\\r\\033[32mwritten\\033[0m'
`;

function withBoard(t) {
  const project = new Project(t, FILES);
  const calls = project.path('calls');
  project.write({ calls: '', 'bin/iceprog': recorder(calls), 'bin/openFPGALoader': recorder(calls) });
  project.env.PATH = `${project.path('bin')}:${project.env.PATH}`;
  return { project, calls: () => project.read('calls').split('\n').slice(0, -1) };
}

const step = (...settings) => settings.flatMap((setting) => ['--set', `flowgraph.fpgaflow.program.${setting}`]);

t.test('it builds, and programs every time, unless the build fails', async (t) => {
  const { project, calls } = withBoard(t);
  const first = project.sc('program');
  t.equal(first.status, 0, first.output);
  t.match(first.stdout, /4 ran\.\n\nProgramming the board:\nerasing\rwritten\nThe board is programmed\.\n$/);
  const second = project.sc('program', '--json');
  t.match(second.stderr, /Nothing is stale[^]*written/);
  t.hasStrict(JSON.parse(second.stdout), {
    ok: true,
    nodes: [{ status: 'fresh' }, {}, {}, {}, { step: 'program', status: 'ran' }],
  });
  t.strictSame(calls(), ['inputs/top.bin', 'inputs/top.bin']);
  t.strictSame(project.build().statuses, { import: 'fresh', syn: 'fresh', apr: 'fresh', bitstream: 'fresh' });

  const beside = project.sc('program', '--set', 'flowgraph.fpgaflow.check.run=false');
  t.match(beside, { status: 1, stderr: 'The board was not programmed, since the build failed.' });
  t.match(project.sc('program', '--set', 'input.constraint.pcf='), {
    status: 1,
    stderr: 'no PCF file assigns the pins, so this bitstream could damage a board',
  });
  project.edit('top.v', '!a', '!');
  t.match(project.sc('program'), { status: 1, stderr: /top\.v:1[^]*The board was not programmed/ });
  t.equal(calls().length, 2, 'none of the three reached the board');
});

t.test('the options that it passes are in the real programs’ help', needs('iceprog', 'openFPGALoader'), async (t) => {
  const { project, calls } = withBoard(t);
  project.sc('program', ...step('with.memory=sram', 'with.device=d:002/005'));
  project.sc('program', ...step('tool=openfpgaloader', 'with.board=ice40_generic', 'with.memory=flash'));
  project.sc('program', ...step('tool=openfpgaloader', 'with.cable=ft2232'));
  t.strictSame(calls(), [
    '-S -d d:002/005 inputs/top.bin',
    '--board=ice40_generic --write-flash inputs/top.bin',
    '--cable=ft2232 --write-sram inputs/top.bin',
  ]);
  for (const [at, program] of ['iceprog', 'openFPGALoader', 'openFPGALoader'].entries()) {
    const { stdout, stderr } = spawnSync(program, ['--help'], { encoding: 'utf8' });
    for (const option of calls()[at].match(/(?<=^| )-[\w-]+/g)) t.match(stdout + stderr, ` ${option} `);
  }
});

const withoutBoard = hasBoard() ? { skip: 'a board may be plugged in' } : needs('iceprog', 'openFPGALoader');
t.test('the real programmers find no board', withoutBoard, async (t) => {
  const project = new Project(t, FILES);
  const said = { iceprog: "Can't find iCE FTDI USB device", openfpgaloader: 'unable to open ftdi device' };
  for (const [tool, stdout] of Object.entries(said)) {
    const stderr = /No board was found\. Check[^]*Programming the board failed/;
    t.match(project.sc('program', ...step(`tool=${tool}`)), { status: 1, stdout, stderr });
  }
});

t.test('it takes the one job that can program, in any flow', async (t) => {
  const project = new Project(
    t,
    `
    design: top
    jobs:
      docs: {flowgraph: {docs: {write: {run: 'false'}}}}
      board:
        flowgraph:
          own:
            image: {run: 'echo \${{ option.var.side }} > outputs/image', outputs: [image]}
            program: {run: cat inputs/image, input: [image]}
        matrix:
          side: {left: {option: {var: {side: L}}}, right: {option: {var: {side: R}}}}
    `,
  );
  t.match(project.sc('program'), { status: 2, stderr: 'several jobs can program a board (board-left, board-right)' });
  t.match(project.sc('program', '--job', 'docs'), { status: 2, stderr: 'the flow of docs has no step "program"' });
  t.match(project.sc('program', '--job', 'docs', '--job', 'board-right'), {
    status: 0,
    stdout: '1 ran.\n\nProgramming the board:\nR\n',
  });
});
