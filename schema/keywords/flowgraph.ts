import { global, under } from './declare.ts';

export const flowgraph = under('flowgraph.<flow>.<step>.<index>', global, [
  ['tool', 'str', 'The entry of `tool` that the node runs, or `builtin` for the tasks that sc does itself.'],
  ['task', 'str', "Which of the tool's tasks the node runs."],
  [
    'input',
    '[(str,str)]',
    'The upstream nodes, as step and index. The node waits for them and finds their outputs in `inputs/`.',
  ],
  [
    'args',
    '[str]',
    'More arguments for the tool. For the builtin `mux` and `verify`, the criteria to choose by or to check.',
  ],
  [
    'goal.<metric>',
    'float',
    "A `minimum` or `maximum` node downstream drops this node when the metric's magnitude exceeds this.",
  ],
  [
    'weight.<metric>',
    'float',
    "The metric's share in the score by which a `minimum` or `maximum` node ranks this node.",
    { default: 0 },
  ],
  ['taskmodule', 'str', 'The Python module that sets the task up in SiliconCompiler. sc does not use it.'],
]);
