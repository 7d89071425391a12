/** Keywords that sc adds to SiliconCompiler's, so that a tool can be described in YAML alone. */
import { keyword, type Keyword, type KeywordFields } from './keyword.ts';

const once: KeywordFields = { extension: true, scope: 'global' };
const perNode: KeywordFields = { extension: true, pernode: 'optional' };
const viewer = 'option.viewer.<viewer>';
const variable = 'tool.<tool>.task.<task>.variables.<variable>';

export const extensionKeywords: readonly Keyword[] = [
  keyword(
    'option.sourceorder',
    '[file]',
    'The order in which RTL files of different types are read. The plain-list form of `input` fills it in.',
    perNode,
  ),
  keyword(
    'option.swaplibrary.<library>',
    'str',
    'The library that takes the place of this one in every `option.library` of the job.',
    { extension: true },
  ),
  keyword(
    'option.history.builds',
    'int',
    "How many builds the job's history keeps: 20 unless given. With 0 it keeps none.",
    { extension: true },
  ),
  keyword(
    'option.history.size',
    'float',
    "How large the job's history may grow: 4 KB for each node, and at least 2 MB, unless given. The latest two builds stay at any size.",
    { extension: true, unit: 'B' },
  ),
  keyword(
    `${viewer}.extensions`,
    '[str]',
    'The endings of the files that `sc show` gives to this viewer, such as `gds` or `def.gz`.',
    once,
  ),
  keyword(`${viewer}.open`, 'str', 'The shell command that opens `${{ file }}` in a window.', once),
  keyword(
    `${viewer}.screenshot`,
    'str',
    'The shell command that draws `${{ file }}` into the PNG file `${{ picture }}`, without a display.',
    once,
  ),
  keyword(
    `${viewer}.exe`,
    'str',
    'The program that the commands need. Without it on PATH, the next viewer is tried.',
    once,
  ),
  keyword(`${viewer}.install`, 'str', 'How to install the viewer. Shown when it is missing.', once),
  keyword('tool.<tool>.description', 'str', 'One line on what the tool does.', once),
  keyword('tool.<tool>.caution', 'str', 'What to know before relying on the tool. `sc tools` shows it.', once),
  keyword('tool.<tool>.install', 'str', 'How to install the tool. Shown when it is missing or unsuitable.', once),
  keyword(
    'tool.<tool>.vregex',
    'str',
    'A regular expression whose first group picks the version out of what `vswitch` prints. Without it, the first dotted number is taken.',
    once,
  ),
  keyword(
    'tool.<tool>.aliases',
    '[str]',
    'Other names that the program is installed under, tried in order when `exe` is missing or unsuitable.',
    once,
  ),
  keyword(
    'tool.<tool>.helpers',
    '[str]',
    'Other programs that the tool starts. Each one that is found beside the tool or on PATH counts toward the keys of its nodes.',
    once,
  ),
  keyword(
    'tool.<tool>.runtime',
    '<auto,embedded,native>',
    'Which copy of the tool runs: the installed program (`native`), the WebAssembly build that comes with sc (`embedded`), or the installed one when it is suitable and else the embedded one (`auto`, the default).',
    perNode,
  ),
  keyword(
    'tool.<tool>.embedded.package',
    'str',
    'The npm package, in the YoWASP format, that holds a WebAssembly build of the tool.',
    once,
  ),
  keyword('tool.<tool>.embedded.command', 'str', "The tool's command in that package. Defaults to `exe`.", once),
  keyword(
    'tool.<tool>.driver',
    'file',
    'A self-contained JavaScript module that turns settings into commands and reports into metrics, for what YAML cannot say.',
    once,
  ),
  keyword('tool.<tool>.task.<task>.description', 'str', 'One line on what the task does.', once),
  keyword(
    'tool.<tool>.task.<task>.sources',
    '[file]',
    'Project files or folders that are staged under `inputs/`. The `sources` of a step are added here.',
    perNode,
  ),
  keyword(
    'tool.<tool>.task.<task>.programs',
    '[str]',
    'Programs that the task starts, by name or path. Each must be found, and counts toward the key. The `programs` of a step are added here.',
    perNode,
  ),
  keyword(
    `${variable}.type`,
    '<str,int,float,bool,file,dir,strs,ints,floats,files,dirs>',
    "The variable's type, `str` unless given. The plural forms are lists.",
    once,
  ),
  keyword(`${variable}.default`, '[str]', 'The value when no step gives one.', once),
  keyword(`${variable}.choices`, '[str]', 'The only values that the variable takes.', once),
  keyword(`${variable}.description`, 'str', 'What the variable does.', once),
  keyword(
    `${variable}.waiver`,
    'bool',
    'Marks a true-or-false variable that only allows a kind of violation. Changing it judges the stored result again and runs nothing.',
    once,
  ),
];
