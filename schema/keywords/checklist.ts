import { global, under } from './declare.ts';

export const checklist = under('checklist.<standard>.<item>', global, [
  ['description', 'str', "The item's title in the checklist."],
  ['requirement', 'str', 'The full wording of what must be true for the item to pass.'],
  ['rationale', '[str]', "Why the item is there: a few words, or the standard's clause numbers."],
  ['criteria', '[str]', 'Limits on metrics, such as `drcs == 0`. The item passes when all of them hold.'],
  [
    'task',
    '[(str,str,str)]',
    'The nodes, as job, step and index, whose metrics the criteria are held against. The job `.` is this one, and `*` in any place stands for all that apply.',
  ],
  ['report', '[file]', 'The evidence that the item is met.'],
  ['dataformat', 'str', 'What kind of evidence a reviewer will accept, in words.'],
  ['waiver.<metric>', '[file]', 'Documents that excuse a missed criterion on this metric.'],
  [
    'ok',
    'bool',
    'Set by the person who has reviewed the item and signs it off. An item with `ok: false` written out fails until then.',
    { default: false },
  ],
]);
