/** Projects for the tests of the FPGA flow. */
import fs from 'node:fs';
import path from 'node:path';
import { needs } from '../support/needs.js';
import { dedent, Project, repository } from '../support/project.js';

export const nativeTools = needs('yosys', 'nextpnr-ice40', 'icepack');

/** For tests that run once with each Yosys. */
export const yosysRuntimes = Object.entries({ native: needs('yosys'), embedded: {} });

export const nodeFile = (step, name, design = 'top') => `build/${design}/job0/${step}/0/${name}`;

export function blinky(t) {
  const project = new Project(t);
  const example = path.join(repository, 'examples', 'blinky');
  fs.cpSync(example, project.root, { recursive: true, filter: (file) => file !== path.join(example, 'build') });
  return project;
}

/** A project of the design `top` on a small part. `settings` is the rest of its project file. */
export function fpgaProject(t, settings, files, options) {
  const opening = 'design: top\nuse: [targets/fpgaflow_demo]\nfpga: {partname: ice40hx1k-tq144}\n';
  return new Project(t, { 'project.sc.yaml': opening + dedent(settings), ...files }, options);
}

/** A project whose outputs are constants, which `elaborate` reads back with a postscript. */
export function constantsProject(t, runtime, settings, files, options) {
  const tool = `tool: {yosys: {runtime: ${runtime}, task: {elaborate: {postscript: [evaluate.ys]}}}}\n`;
  const script = 'flatten\nmemory\nopt -full\ntee -q -o reports/values.txt eval\n';
  return fpgaProject(t, tool + dedent(settings), { 'evaluate.ys': script, ...files }, options);
}

/** Builds up to `import`. `values` has the top module's outputs, in hexadecimal. */
export function elaborate(project, ...args) {
  const result = project.build('--to', 'import', ...args);
  const report = result.ok ? project.read(nodeFile('import', 'reports/values.txt')) : '';
  const values = [...report.matchAll(/^Eval result: \\(\w+) = (\d+')?(.+)\.$/gm)].map(([, name, isBinary, digits]) => [
    name,
    /^\d+$/.test(digits) ? BigInt(isBinary ? `0b${digits}` : digits).toString(16) : digits,
  ]);
  return { ...result, values: result.ok ? Object.fromEntries(values) : result.stderr };
}

/** A module whose output is the first word of a memory file. */
export const rom = (name, file, parameters = '') =>
  `module ${name} ${parameters} (output [7:0] q); reg [7:0] m [0:1]; initial $readmemh(${file}, m); assign q = m[0]; endmodule\n`;
