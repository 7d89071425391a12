import { perNode, under } from './declare.ts';

const off = { default: false };
const offPerNode = { ...perNode, ...off };

const sources = under('option', {}, [
  [
    'entrypoint',
    'str',
    'The top module, where its name differs from `design`. A simulation job names its testbench here.',
    perNode,
  ],
  [
    'define',
    '[str]',
    'Preprocessor macros for every source file, each `NAME` or `NAME=value`.',
    { switches: ['-D<str>', '-define <str>'] },
  ],
  [
    'param.<name>',
    'str',
    'Overrides a parameter of the top module. The text goes to the tool as typed, so sized literals keep their width.',
  ],
  [
    'idir',
    '[dir]',
    'Folders searched, in order, for the files that `include` directives name.',
    { copy: true, switches: ['+incdir+<dir>', '-I <dir>', '-idir <dir>'] },
  ],
  [
    'ydir',
    '[dir]',
    'Folders searched for a module that no source defines, in a file named after that module.',
    { copy: true, switches: ['-y <dir>', '-ydir <dir>'] },
  ],
  [
    'vlib',
    '[file]',
    'Verilog files whose modules are taken only when the design instantiates them.',
    { copy: true, switches: ['-v <file>', '-vlib <file>'] },
  ],
  [
    'libext',
    '[str]',
    'The file extensions tried when a module is looked up in `option.ydir`, such as `v` or `sv`.',
    { switches: ['+libext+<str>', '-libext <str>'] },
  ],
  [
    'library',
    '[str]',
    'Entries of `library` whose sources and include folders are compiled along with the design.',
    perNode,
  ],
  [
    'file.<key>',
    '[file]',
    'Files under a name of your choice, for scripts and commands that need one that no other keyword holds.',
    { copy: true },
  ],
  [
    'dir.<key>',
    '[dir]',
    'Folders under a name of your choice, for scripts and commands that read a whole tree.',
    { copy: true },
  ],
  ['var.<key>', '[str]', 'Values under a name of your choice, which a command reads as `${{ option.var.<key> }}`.'],
  ['cfg', '[file]', 'SiliconCompiler manifests, in JSON, to take further settings from.'],
]);

const target = under('option', {}, [
  [
    'flow',
    'str',
    'The entry of `flowgraph` that the job runs. Using a flow sets it, and a project with only one flow can leave it out.',
  ],
  ['pdk', 'str', 'The entry of `pdk` that describes the process to build for.'],
  [
    'stackup',
    'str',
    "The metal stack to build with, out of the process's `stackup` list. It selects technology files and rule decks.",
  ],
  [
    'optmode',
    'str',
    'How much run time tools may trade for better results, from `O0` (quickest) to `O3` (for signoff).',
    { ...perNode, default: 'O0', switches: ['-O<str>', '-optmode <str>'] },
  ],
]);

const selection = under('option', {}, [
  ['from', '[str]', 'Start at these steps. Earlier steps are not run, and must be up to date.'],
  ['to', '[str]', 'Stop after these steps: only they and what they depend on are built.'],
  [
    'prune',
    '[(str,str)]',
    'Nodes to leave out, each `step` or `step/index`, along with all that can only be reached through them.',
    { switches: ["-prune 'node <(str,str)>'"] },
  ],
  ['clean', 'bool', 'Run every node, ignoring earlier results and the cache.', off],
  [
    'breakpoint',
    'bool',
    'Stage the node and stop before its tool starts, so that `replay.sh` can be run by hand.',
    offPerNode,
  ],
]);

const places = under('option', {}, [
  [
    'builddir',
    'dir',
    'The folder that builds go in. Each node works in `<design>/<job>/<step>/<index>/` below it.',
    { default: 'build' },
  ],
  [
    'jobname',
    'str',
    "The name of the job's folder, which keeps its results apart from other builds of the design.",
    { default: 'job0' },
  ],
  ['jobincr', 'bool', "If the job's folder exists, leave it alone and build into the next free numbered name.", off],
  [
    'cachedir',
    'file',
    "The folder of the result cache. Without it, `$SC_CACHE_DIR` is used, or else `sc` in the user's cache folder.",
  ],
]);

const running = under('option', {}, [
  [
    'env.<name>',
    'str',
    "An environment variable of every node. It counts toward their keys, and `$VAR` in it expands from the caller's environment.",
  ],
  [
    'timeout',
    'float',
    'How long a node may run. After that its tool and all that it started are ended, and the node fails.',
    { ...perNode, unit: 's' },
  ],
  [
    'nice',
    'int',
    "The tool's scheduling priority, as for `nice`: up to 19, where higher leaves more of the machine to other work.",
    perNode,
  ],
  ['continue', 'bool', 'A tool that exits with 0 but logs errors does not fail its node.', offPerNode],
  [
    'strict',
    'bool',
    'Warnings about the project become errors, and a file in `outputs/` that was not declared fails its node.',
    off,
  ],
  [
    'novercheck',
    'bool',
    'Run a tool even when its version is outside those that its `version` keyword allows.',
    offPerNode,
  ],
  ['hash', 'bool', 'Not needed: sc always hashes the files that a node reads and writes.', off],
  ['track', 'bool', "Also record who ran each node and where: user, host and the host's addresses.", offPerNode],
  ['remote', 'bool', 'Send the job to a build server in place of running it on this machine.', off],
  ['credentials', 'file', "The file that holds the build server's address and the account to use there."],
]);

const display = under('option', {}, [
  [
    'loglevel',
    '<critical,debug,error,info,quiet,warning>',
    "How much a build prints. `debug` adds each tool's log, `warning` hides the progress lines, and `error`, `critical` and `quiet` show failures only.",
    { ...perNode, default: 'info' },
  ],
  ['quiet', 'bool', "Hide the tool's warnings and its live log line. The log file still gets everything.", offPerNode],
  ['nodisplay', 'bool', 'Never open a window or a viewer, as on a machine without a screen.', off],
]);

const scheduler = under('option.scheduler', perNode, [
  [
    'name',
    '<docker,lsf,sge,slurm>',
    'The cluster or container system that the node is handed to. Without it the node runs on this machine.',
    { switches: ['-scheduler <str>'] },
  ],
  [
    'maxnodes',
    'int',
    'The most nodes that run at once, however many cores are free. Jobs that wait in a queue count.',
    { pernode: 'never', switches: ['-maxnodes <int>'] },
  ],
  [
    'cores',
    'int',
    'The cores that the node asks of a cluster, or else takes from the `-j` budget while it runs.',
    { switches: ['-cores <int>'] },
  ],
  [
    'memory',
    'int',
    'The memory to reserve for the node on a cluster, or the limit of its container.',
    { unit: 'MB', switches: ['-memory <int>'] },
  ],
  [
    'queue',
    'str',
    'The cluster queue, or Slurm partition, that the node waits in. For Docker, the image.',
    { switches: ['-queue <str>'] },
  ],
  [
    'defer',
    'str',
    "The earliest time at which the cluster may start the node, in the scheduler's own notation.",
    { switches: ['-defer <str>'] },
  ],
  ['options', '[str]', "Further arguments for the scheduler's submit command, passed on unchanged."],
  [
    'msgevent',
    '[<all,begin,end,fail,summary,timeout>]',
    'The moments in a build at which mail is sent, through the server in `$SC_SMTP_URL`.',
    { switches: ['-msgevent <str>'] },
  ],
  ['msgcontact', '[str]', 'The addresses that get the mail for each `msgevent`.', { switches: ['-msgcontact <str>'] }],
]);

export const option = [...sources, ...target, ...selection, ...places, ...running, ...display, ...scheduler];
