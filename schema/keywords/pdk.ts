import { global, under } from './declare.ts';

const millimetres = { unit: 'mm' };
const deck = '<tool>.<stackup>.<name>';

export const pdk = under('pdk.<pdk>', global, [
  ['foundry', 'str', 'The company whose factory runs the process.'],
  ['node', 'float', "The process's nominal feature size, such as 130.", { unit: 'nm' }],
  ['version', 'str', "The foundry's release of the design kit."],
  ['doc.<doctype>', '[file]', "The foundry's manuals, by kind."],
  ['stackup', '[str]', 'The metal stacks that the process offers. `option.stackup` chooses one.'],
  ['minlayer.<stackup>', 'str', 'The lowest metal on which the router may put signals.'],
  ['maxlayer.<stackup>', 'str', 'The highest metal on which the router may put signals.'],

  [
    'aprtech.<tool>.<stackup>.<libarch>.<filetype>',
    '[file]',
    'What place and route needs to know of layers, vias and tracks, such as the technology LEF.',
  ],
  [
    'layermap.<tool>.<from>.<to>.<stackup>',
    '[file]',
    'Tables that translate layers from one format to another, such as DEF names to GDS numbers.',
  ],
  ['display.<tool>.<stackup>', '[file]', 'The colours and patterns with which a layout viewer draws each layer.'],
  [
    'pexmodel.<tool>.<stackup>.<corner>',
    '[file]',
    "The rules from which extraction computes wires' resistance and capacitance at this corner.",
  ],
  [
    'devmodel.<tool>.<simtype>.<stackup>',
    '[file]',
    'Models of transistors and other devices for one kind of simulation, such as `spice`.',
  ],
  [
    'var.<tool>.<key>.<stackup>',
    '[str]',
    "Settings that suit a tool to this process, which the tool's scripts ask for by name.",
  ],
  ['file.<tool>.<key>.<stackup>', '[file]', "Further files of the process, which the tool's scripts ask for by name."],
  ['dir.<tool>.<key>.<stackup>', '[dir]', "Folders of the process, which the tool's scripts ask for by name."],

  [`drc.runset.${deck}`, '[file]', "Rule decks that check a layout's geometry against what the factory can make."],
  [`drc.waiver.${deck}`, '[file]', 'Geometry violations that the foundry has agreed to accept.'],
  [
    `lvs.runset.${deck}`,
    '[file]',
    'Rule decks that extract a circuit from the layout and compare it with the netlist.',
  ],
  [`lvs.waiver.${deck}`, '[file]', 'Differences between layout and netlist that are known and accepted.'],
  [
    `erc.runset.${deck}`,
    '[file]',
    'Rule decks that look for electrical faults, such as floating gates and untied wells.',
  ],
  [`erc.waiver.${deck}`, '[file]', 'Electrical rule violations that are known to be harmless.'],
  [`fill.runset.${deck}`, '[file]', 'Rule decks that add dummy shapes until each layer reaches its required density.'],
  [`fill.waiver.${deck}`, '[file]', 'Density violations that may remain after fill.'],

  ['wafersize', 'float', 'The diameter of a wafer, for working out how many dies it holds.', millimetres],
  [
    'panelsize',
    '[(float,float)]',
    'The widths and heights on offer, for a process that makes panels in place of wafers.',
    millimetres,
  ],
  ['edgemargin', 'float', "The band at the wafer's rim in which no usable die can lie.", millimetres],
  ['scribe', '(float,float)', 'The horizontal and vertical lanes left between dies for the saw.', millimetres],
  ['d0', 'float', "Fatal defects in 100 square centimetres, from which a die's yield is estimated."],
  ['unitcost', 'float', 'The price of one processed wafer or panel, good dies and bad alike.', { unit: 'USD' }],
]);
