import { global, under } from './declare.ts';

export const fpga = under('fpga', global, [
  [
    'partname',
    'str',
    'The device and package to build for, such as `ice40up5k-sg48`. It selects the entry of that name beside it.',
  ],
  ['<part>.vendor', 'str', "The part's maker, which decides the family of tools that can build for it."],
  ['<part>.lutsize', 'int', "The number of inputs of the part's lookup tables, which synthesis maps logic to."],
  [
    '<part>.var.<key>',
    '[str]',
    'Facts about the part that tools ask for by name, such as its device and package codes.',
  ],
  [
    '<part>.file.<key>',
    '[file]',
    'Files about the part that tools ask for by name, such as an architecture description or a techmap.',
  ],
]);
