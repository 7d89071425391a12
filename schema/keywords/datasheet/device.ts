/** What holds for the device as a whole. */
import { under } from '../declare.ts';
import { ranges } from './spread.ts';

const kinds =
  '<adc,amplifier,ams,analog,boost,buck,clock,dac,digital,dram,filter,flash,fpga,interface,ldo,lna,mixer,modulator,passive,pmic,rom,soc,sram>';

const summary = under('datasheet', {}, [
  ['type', kinds, 'The category under which a parts catalogue would list the device.'],
  ['description', 'str', 'What the device is, as the top of its datasheet would put it.'],
  ['manufacturer', 'str', 'The company that sells the device under its name.'],
  ['series', 'str', 'The product family that the device belongs to.'],
  ['features', '[str]', "The device's selling points, one per item."],
  ['doc', '[file]', 'The published datasheet and its companion documents.'],
  [
    'status',
    '<active,deprecated,last time buy,obsolete,preview>',
    'Where the device is in its life cycle, and so whether to design it in.',
  ],
  // `menidal` is SiliconCompiler's spelling, kept so that manifests can be exchanged.
  [
    'grade',
    '<automotive,consumer,industrial,menidal,military,space>',
    'The market whose temperature and reliability demands the device meets. `menidal` stands for medical.',
  ],
  ['qual', '[str]', 'The qualification standards that the device has passed, such as `AEC-Q100`.'],
  ['trl', 'int', 'Technology readiness, from 1 (principle observed) to 9 (proven in service).'],
  ['fmax', 'float', 'The fastest clock that the device is rated for.', { unit: 'MHz' }],
  ['ops', 'float', "Operations per second with all of the device's compute units busy."],
  ['ram', 'float', "All of the device's RAM added up.", { unit: 'bits' }],
  ['iocount', 'int', 'How many signal pins the device has.'],
  ['iobw', 'float', "The data rate of all of the device's interfaces together.", { unit: 'bps' }],
  ['peakpower', 'float', "The most power that the device's supply must deliver.", { unit: 'W' }],
]);

const energyTransfer = 'MeV-cm2/mg';

const limits = ranges('datasheet.limit', [
  ['ta', 'C', 'The air temperatures in which the device may operate.'],
  ['tj', 'C', 'The temperatures that the die itself may reach.'],
  ['tstorage', 'C', 'The temperatures at which the device may be kept unpowered.'],
  ['tsolder', 'C', 'The temperatures that the package withstands during soldering.'],
  ['vhbm', 'V', "The discharge from a person's touch that the device survives (human body model)."],
  ['vcdm', 'V', 'The charge of its own that the device survives losing (charged device model).'],
  ['vmm', 'V', 'The discharge from handling equipment that the device survives (machine model).'],
  ['tid', 'rad', 'The ionising dose that the device can absorb over its life and stay in specification.'],
  ['seu', energyTransfer, 'The linear energy transfer at which one particle flips a stored bit.'],
  ['set', energyTransfer, 'The linear energy transfer at which one particle causes a glitch.'],
  ['sel', energyTransfer, 'The linear energy transfer at which one particle causes latch-up.'],
  ['seb', energyTransfer, 'The linear energy transfer at which one particle burns out a power transistor.'],
  ['segr', energyTransfer, 'The linear energy transfer at which one particle ruptures a gate oxide.'],
]);

const thermal = under('datasheet.thermal', { unit: 'C/W' }, [
  ['rja', 'float', 'Thermal resistance from the junction to the surrounding air.'],
  ['rjb', 'float', 'Thermal resistance from the junction to the board.'],
  ['rjct', 'float', 'Thermal resistance from the junction to the top of the case, where a heat sink would sit.'],
  ['rjcb', 'float', 'Thermal resistance from the junction to the bottom of the case, or its exposed pad.'],
  ['tjt', 'float', 'Psi-JT, for estimating the junction temperature from a reading on top of the package.'],
  ['tjb', 'float', 'Psi-JB, for estimating the junction temperature from a reading on the board.'],
]);

export const device = [...summary, ...limits, ...thermal];
