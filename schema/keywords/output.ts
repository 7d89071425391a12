import { keyword } from '../keyword.ts';
import { perNode } from './declare.ts';

export const output = [
  keyword(
    'output.<fileset>.<filetype>',
    '[file]',
    'The finished views that a design or library offers to others, such as its Liberty, LEF and GDS files. For cell libraries the fileset is a corner or a metal stack.',
    perNode,
  ),
];
