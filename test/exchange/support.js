/** A small design, and ways to run the other systems on it. */
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { dedent, repository } from '../support/project.js';

export const pulse = {
  'rtl/pulse.v': `
    module pulse #(parameter WIDTH = 2) (input clk, output led);
      reg [WIDTH-1:0] count = 0;
      always @(posedge clk) count <= count + 1'b1;
      assign led = &count;
    endmodule
    `,
  'tb/pulse_tb.v': `
    module pulse_tb #(parameter WIDTH = 2);
      reg clk = 0;
      wire led;
      integer cycles = 0, pulses = 0;
      pulse #(WIDTH) dut (clk, led);
      always @(posedge led) pulses = pulses + 1;
      initial begin
        if ($value$plusargs("cycles=%d", cycles)) repeat (2 * cycles) #1 clk = !clk;
        $display("%0d pulses", pulses);
      end
    endmodule
    `,
  'pins.pcf': 'set_io clk 35\nset_io led 11\n',
};

export function run(project, program, args, input) {
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: project.root,
    env: { ...project.env, LANG: 'C.UTF-8' },
    input,
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    timeout: 600_000,
  });
  return { status, stdout, stderr };
}

/** Gives what the script printed last, which is JSON, if anything. */
export function python(project, script) {
  project.write({ 'script.py': dedent(script) });
  const { status, stdout, stderr } = run(project, 'python3', ['script.py']);
  if (status !== 0) throw new Error(stdout + stderr);
  const last = stdout.trim().split('\n').at(-1);
  return /^[[{]/.test(last) ? JSON.parse(last) : undefined;
}

/** `sc import --json`, with the project as data and what was left out as lines. */
export function imported(project, ...args) {
  const { status, stdout, stderr } = project.sc('import', '--json', ...args);
  if (status !== 0) throw new Error(stderr);
  const { text, omissions, kind } = JSON.parse(stdout);
  const left = omissions.map(({ what, why }) => `${what.join(', ')}: ${why}`).join('\n');
  return { kind, text, document: parse(text), left };
}

export function blocksOf(page) {
  const text = fs.readFileSync(path.join(repository, 'docs', page), 'utf8');
  return Array.from(text.matchAll(/^```\w+\n(.*?)^```/gms), ([, block]) => block);
}

/** Stands in for a PDK's archive with empty files, so that a project for it compiles without a download. */
export function withEmptyPdk(project) {
  const modules = ['pdks', 'libs'].flatMap((kind) => {
    const folder = path.join(repository, 'stdlib', kind);
    const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.yaml'));
    return names.map((name) => fs.readFileSync(path.join(folder, name), 'utf8'));
  });
  const names = new Set(modules.join('\n').match(/(?<=pkg:\/\/lambdapdk\/)[^\s,\]'}]+/g));
  for (const name of names) project.write({ [`../pdk/${name}${/\.\w+$/.test(name) ? '' : '/empty'}`]: '' });
  return ['--offline', '--set', `package.source.lambdapdk.path=${project.path('../pdk')}`];
}
