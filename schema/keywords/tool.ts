import { global, perNode, under } from './declare.ts';

const program = under('tool.<tool>', global, [
  ['exe', 'str', 'The program to start. It is looked for in `path`, then on PATH.'],
  ['path', 'dir', 'A folder to search for the program before PATH, which picks one of several installations.', perNode],
  ['vswitch', '[str]', 'The arguments that make the program print its version and exit, such as `--version`.'],
  [
    'version',
    '[str]',
    'The versions that will do, such as `>=0.23, <1`. All comparisons in one item must hold, and any one item is enough.',
    perNode,
  ],
  [
    'format',
    '<json,tcl,yaml>',
    "Also write the task's variables and the keywords that it requires to `sc_manifest.<format>` in the node's folder, for its scripts to read.",
  ],
  [
    'licenseserver.<name>',
    '[str]',
    'An environment variable that tells the tool where to get a licence. It stays out of keys, so moving the server reruns nothing.',
    perNode,
  ],
  ['vendor', 'str', 'The company or project that makes the tool.'],
  [
    'sbom.<version>',
    '[file]',
    'Bills of materials that list the software inside this version of the tool, for licence and security audits.',
    perNode,
  ],
]);

const copied = { copy: true };
const ownToNode = { pernode: 'required' } as const;
const toLog = { default: 'log' };

const task = under('tool.<tool>.task.<task>', perNode, [
  ['option', '[str]', 'The command-line arguments, one per item, with each `${{ keypath }}` filled in.'],
  ['script', '[file]', "Scripts that are staged in the node's folder and appended to the arguments."],
  ['refdir', '[dir]', "Folders that hold the task's scripts and the files that those load."],
  [
    'prescript',
    '[file]',
    "Scripts to run before the task's main work. They are shell scripts unless the tool's driver takes them, as it does Yosys scripts.",
    copied,
  ],
  [
    'postscript',
    '[file]',
    "Scripts to run after the task's main work, in the same language as its `prescript`.",
    copied,
  ],
  ['input', '[file]', 'The names of the files that upstream nodes must give to the task.', ownToNode],
  [
    'output',
    '[file]',
    'The names of the files that the task must leave in `outputs/`. The node fails when one is missing.',
    ownToNode,
  ],
  ['require', '[str]', 'Keypaths that must be set for the task to run. Their values are handed to the tool.'],
  ['var.<key>', '[str]', "The value of one of the task's variables. A step sets it with `with`."],
  [
    'file.<key>',
    '[file]',
    "Files that the task's scripts ask for by this name. They are staged, and count toward the key.",
    copied,
  ],
  [
    'dir.<key>',
    '[dir]',
    "Folders that the task's scripts ask for by this name. They are staged with all that they hold.",
    copied,
  ],
  ['env.<name>', 'str', "An environment variable of this task's nodes alone. It counts toward their keys."],
  [
    'threads',
    'int',
    'The cores that the task takes from the `-j` budget and may keep busy. 0 asks for a fair share of the free ones.',
  ],
  [
    'regex.<name>',
    '[str]',
    "A pipeline of grep-like filters (`-v`, `-i`, `-e`, `-w`, `-x`, `-F`) over the log. `errors` and `warnings` count the lines that pass. Any other metric's name takes its value from the first group of the last line that passes.",
  ],
  [
    'report.<metric>',
    '[file]',
    "The reports that the metric comes from. The metric's `regex` searches these in place of the log.",
    ownToNode,
  ],
  ['warningoff', '[str]', 'A warning line that contains one of these texts is neither counted nor shown.'],
  [
    'stdout.destination',
    '<log,none,output>',
    "Where the tool's standard output goes: to `<step>.<suffix>` (`log`), to `outputs/<design>.<suffix>` (`output`) or nowhere.",
    toLog,
  ],
  ['stdout.suffix', 'str', 'The extension of the file that takes standard output.', toLog],
  [
    'stderr.destination',
    '<log,none,output>',
    "Where the tool's standard error goes, with the same choices as `stdout.destination`.",
    toLog,
  ],
  [
    'stderr.suffix',
    'str',
    'The extension of the file that takes standard error. Give it its own to keep the two streams apart.',
    toLog,
  ],
]);

export const tool = [...program, ...task];
