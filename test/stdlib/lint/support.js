/** Projects that run the lint flow with one linter. */
import { condaPrograms, needs, needsFromConda } from '../../support/needs.js';
import { dedent, Project } from '../../support/project.js';

const only = (step) =>
  ['verilator', 'slang', 'yosys'].flatMap((each) => [
    '--set',
    `flowgraph.lintflow.${each}.${each === step ? 'when=[]' : 'skip=true'}`,
  ]);

/** `args` select the linter, whatever else is installed. */
export const linters = [
  { name: 'Verilator', step: 'verilator', options: needs('verilator'), args: only('verilator') },
  { name: 'slang', step: 'slang', options: needs('python:pyslang'), args: only('slang') },
  {
    name: 'the slang program',
    step: 'slang',
    options: needsFromConda('slang'),
    args: [
      ...only('slang'),
      '--set',
      `tool.slang.path=${condaPrograms}`,
      '--set',
      'flowgraph.lintflow.slang.tool=slang',
    ],
  },
  { name: 'native Yosys', step: 'yosys', options: needs('yosys'), args: only('yosys') },
  {
    name: 'embedded Yosys',
    step: 'yosys',
    options: {},
    args: [...only('yosys'), '--set', 'tool.yosys.runtime=embedded'],
  },
];

export function lintProject(t, settings, files) {
  const text = `design: top\nuse: [flows/lintflow]\n${dedent(settings)}`;
  return new Project(t, { 'project.sc.yaml': text, ...files }, { folder: 'mon projet é' });
}

export function findings(project, step = 'lint', design = 'top') {
  return project.read(`build/${design}/job0/${step}/0/reports/findings.txt`).split('\n').filter(Boolean);
}
