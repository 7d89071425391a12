import { perNode, under } from './declare.ts';

const microns = { unit: 'um' };

const floorplan = under('constraint', perNode, [
  [
    'outline',
    '[(float,float)]',
    "The die's boundary as x, y points. Two points are a rectangle's lower left and upper right corners.",
    microns,
  ],
  ['corearea', '[(float,float)]', 'The region inside `outline` that holds the rows of cells, as x, y points.', microns],
  [
    'density',
    'float',
    'Without an `outline`, the core is sized so that the cells fill this percentage of it. Lower is easier to route.',
  ],
  ['aspectratio', 'float', "Without an `outline`, the core's height divided by its width.", { default: 1 }],
  ['coremargin', 'float', "Without an `outline`, the space left between the core and the die's edge.", microns],
]);

const rotations =
  '<MX,MX_R180,MX_R270,MX_R90,MY,MY_R180,MY_R270,MY_R90,MZ,MZ_MX,MZ_MX_R180,MZ_MX_R270,MZ_MX_R90,MZ_MY,MZ_MY_R180,MZ_MY_R270,MZ_MY_R90,MZ_R180,MZ_R270,MZ_R90,R0,R180,R270,R90>';

const component = under('constraint.component.<instance>', perNode, [
  [
    'placement',
    '(float,float)',
    "Fixes the instance's anchor at this x, y, measured from the origin of what it sits on.",
    microns,
  ],
  [
    'rotation',
    rotations,
    'How the instance is oriented: `R` turns it by degrees, `MX` and `MY` mirror it about an axis, and `MZ` flips it over in a 3D stack.',
    { default: 'R0' },
  ],
  ['halo', '(float,float)', 'How far other cells must stay from the instance, horizontally and vertically.', microns],
  ['partname', 'str', 'The cell to create the instance from, when the netlist does not have it.'],
  ['substrate', 'str', 'The die, interposer or board, by instance name, on which this instance is mounted.'],
  ['side', '<back,bottom,front,left,right,top>', 'The face of the substrate that carries the instance.'],
  ['zheight', 'float', 'The gap between the instance and its substrate, which bumps or pillars bridge.', microns],
]);

const pin = under('constraint.pin.<pin>', perNode, [
  ['placement', '(float,float)', "Asks for the pin's centre at this x, y. The tool may move it onto a track.", microns],
  ['side', 'int', 'The edge that the pin goes on, counted clockwise: 1 is left, 2 top, 3 right and 4 bottom.'],
  ['order', 'int', "The pin's turn among those on its edge, going clockwise."],
  ['layer', 'str', 'The metal on which the pin is drawn, by name or by number from 1 at the bottom.'],
  [
    'shape',
    '<circle,hexagon,octagon,oval,pill,polygon,rectangle,square>',
    'The outline that the pin or bump is drawn with.',
  ],
  ['width', 'float', "The pin's size along the edge that it sits on.", microns],
  ['length', 'float', "The pin's size at right angles to the edge that it sits on.", microns],
]);

const net = under('constraint.net.<net>', perNode, [
  ['minlayer', 'str', 'Keeps the net on this metal or above, by name or number.'],
  ['maxlayer', 'str', 'Keeps the net on this metal or below, by name or number.'],
  ['maxlength', 'float', "A limit on all of the net's wire added up.", microns],
  ['maxresistance', 'float', "A limit on the wire's resistance from the net's driver to a load.", { unit: 'ohm' }],
  [
    'ndr',
    '(float,float)',
    "The wire width and spacing to route the net with, in place of the layer's defaults.",
    microns,
  ],
  ['shield', 'str', 'A quiet net, usually ground, to run along both sides of this one against crosstalk.'],
  ['match', '[str]', 'Other nets to route like this one, so that their delays agree.'],
  ['diffpair', 'str', 'The net that carries the opposite polarity, to be routed side by side with this one.'],
  ['sympair', 'str', "The net to route as this one's mirror image, so that both see the same parasitics."],
]);

const timing = under('constraint.timing.<scenario>', perNode, [
  ['check', '[str]', 'What the scenario is analysed and optimised for, such as `setup`, `hold` or `power`.'],
  ['file', '[file]', "SDC files that apply in this scenario alone, on top of the design's own.", { copy: true }],
  ['libcorner', '[str]', "The corners, such as `slow`, whose Liberty files give the scenario's cell delays."],
  ['pexcorner', 'str', "The corner of the process's `pexmodel` that gives the scenario's wire delays."],
  ['opcond', 'str', 'Which of the operating conditions defined in the Liberty files applies.'],
  ['mode', 'str', 'What the chip is doing in the scenario, such as `functional` or `scan`.'],
  ['temperature', 'float', 'The junction temperature that the scenario assumes.', { unit: 'C' }],
  ['voltage.<pin>', 'float', 'The level that the scenario assumes on this supply pin.', { unit: 'V' }],
]);

export const constraint = [...floorplan, ...component, ...pin, ...net, ...timing];
