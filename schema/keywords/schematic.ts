import { under } from './declare.ts';

export const schematic = under('schematic', {}, [
  ['component.<instance>.partname', 'str', 'Puts an instance of this part or cell in the schematic.'],
  ['pin.<pin>.dir', '<inout,input,output>', 'Gives the schematic a port of this name and direction.'],
  [
    'net.<net>.connect',
    '[str]',
    "What the net joins: `instance.pin` for a component's pin, or a bare name for a port.",
  ],
  ['hierchar', 'str', 'The character between the levels of a hierarchical name.', { default: '.' }],
  ['buschar', 'str', "The brackets around a bit's index in the name of a bus.", { default: '[]' }],
]);
