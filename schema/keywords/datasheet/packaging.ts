import { under } from '../declare.ts';
import { spreads } from './spread.ts';

const housing = 'datasheet.package.<package>';

export const packaging = [
  ...under(housing, {}, [
    [
      'type',
      '<bga,csp,die,lga,qfn,qfp,sop,wafer>',
      'The style of package, or `die` or `wafer` for a device sold bare.',
    ],
    ['pincount', 'int', "All of the package's leads or balls, supplies included."],
    ['pin.<number>.signal', 'str', 'The signal that is bonded to this lead or ball, such as `1` or `A3`.'],
    [
      'anchor',
      '(float,float)',
      'The point by which the package is placed, as x, y from its lower left corner.',
      { unit: 'um', default: [0, 0] },
    ],
    ['drawing', '[file]', 'Mechanical drawings of the package, with dimensions and tolerances.'],
    ['footprint', '[file]', 'The pattern of pads that a board needs for the package.'],
    ['3dmodel', '[file]', 'Solid models of the package, such as STEP files, for checking clearances.'],
  ]),
  ...spreads(housing, [
    ['length', 'um', "The package body's size from end to end."],
    ['width', 'um', "The package body's size from side to side."],
    ['thickness', 'um', "The package body's size from bottom to top."],
    ['pinpitch', 'um', 'The distance between the centres of neighbouring pins.'],
  ]),
];
