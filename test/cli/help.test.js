import t from 'tap';
import { Project } from '../support/project.js';

const project = new Project(t);
const help = (...args) => project.sc('help', ...args).output;

t.match(help(), /Keywords, for sc help KEYPATH:\n.*\bdesign\b.*\bjobs\b/, 'the roots, with no project at hand');
t.match(help('get'), /--origin/, 'a command');
t.match(
  help('option.timeout'),
  /^option\.timeout\nHow long .*\n\n +type +float: .*\n +unit +s\n +per step +yes/,
  'a keyword',
);
t.match(help('option.optmode'), /effect +none yet; setting it gives a warning/, 'a keyword with no effect');
t.match(help('option.scheduler'), /\n +maxnodes +The most nodes/, 'a group');
t.match(
  help('tool.nextpnr'),
  /task apr: .*\n(?:.*\n)* +seed +int += 1 +Seeds the placer/,
  "a tool's tasks and variables",
);
t.match(help('flowgraph.main.place.global.skip'), /Take the step out/, 'names may hold dots');
t.match(help('sweep'), /^flowgraph\.<flow>\.<step>\.sweep\nOne index for each/, "a step's key by its own name");
t.match(help('timeout'), /^option\.timeout\n/, 'the end of a keypath');
t.match(help('vendor'), /^error: several keypaths end in vendor: .*tool\.<tool>\.vendor, fpga\.<part>\.vendor/);
t.has(project.sc('help', 'option.timeuot'), {
  status: 2,
  stderr: 'error: unknown key "timeuot" under option; did you mean "timeout"?\n',
});
