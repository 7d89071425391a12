import { keyword } from '../keyword.ts';

export const input = [
  keyword(
    'input.<fileset>.<filetype>',
    '[file]',
    "The design's source files, by purpose and format, such as `rtl.verilog` or `constraint.sdc`. A plain list under `input` files each path by its extension. A design in Python goes under `hll.amaranth` or `hll.migen`.",
    { pernode: 'optional', copy: true },
  ),
];
