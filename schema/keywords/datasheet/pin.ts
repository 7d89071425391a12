/** Each pin's function and figures, by operating mode. */
import { under } from '../declare.ts';
import { spreads } from './spread.ts';

const pin = 'datasheet.pin.<pin>';

const purpose = under(pin, {}, [
  ['type.<mode>', '<analog,clock,digital,ground,supply>', 'What the pin carries in this mode.'],
  ['dir.<mode>', '<inout,input,output>', 'Whether the device drives the pin, reads it, or both.'],
  ['complement.<mode>', 'str', 'The other pin of the differential pair that this one belongs to.'],
  ['standard.<mode>', '[str]', 'The signalling standards that the pin meets, such as `LVCMOS33`.'],
  ['interface.<mode>', '[str]', 'The interfaces in which the pin takes part, such as `spi0`.'],
  ['resetvalue.<mode>', '<highz,strong0,strong1,weak0,weak1>', 'What the device puts on the pin during reset.'],
]);

const electrical = spreads(pin, [
  ['vnominal.<mode>', 'V', 'The voltage at which the pin is meant to operate.'],
  ['vmax.<mode>', 'V', 'The voltage beyond which the pin may be damaged.'],
  ['vih.<mode>', 'V', 'The input voltage that is read as 1.'],
  ['vil.<mode>', 'V', 'The input voltage that is read as 0.'],
  ['voh.<mode>', 'V', 'The voltage that the pin drives for 1.'],
  ['vol.<mode>', 'V', 'The voltage that the pin drives for 0.'],
  ['vcm.<mode>', 'V', 'The average of the two voltages of a differential pair.'],
  ['vdiff.<mode>', 'V', 'The swing between the two pins of a differential pair.'],
  ['voffset.<mode>', 'V', 'The input voltage that it takes to bring the output to zero.'],
  ['vnoise.<mode>', 'V', 'The random voltage on top of the signal.'],
  ['vslew.<mode>', 'V/s', "How fast the pin's voltage changes in an edge."],
  ['vhbm.<mode>', 'V', "The discharge from a person's touch that the pin survives (human body model)."],
  ['vcdm.<mode>', 'V', 'The discharge of the charged package that the pin survives (charged device model).'],
  ['vmm.<mode>', 'V', 'The discharge from handling equipment that the pin survives (machine model).'],
  ['ioh.<mode>', 'A', 'The current that the pin can source while driving 1.'],
  ['iol.<mode>', 'A', 'The current that the pin can sink while driving 0.'],
  ['isupply.<mode>', 'A', 'The current that the device draws through a supply pin.'],
  ['ibias.<mode>', 'A', 'The steady current that an analog input needs in order to work.'],
  ['ioffset.<mode>', 'A', 'The difference between the bias currents of a pair of inputs.'],
  ['ileakage.<mode>', 'A', 'The current through the pin while it is not driving.'],
  ['iinject.<mode>', 'A', 'The current that may be forced into the pin when it is pulled beyond a rail.'],
  ['ishort.<mode>', 'A', 'The current that flows when the output is shorted to a rail.'],
  ['power.<mode>', 'W', 'The power that the device takes in through the pin.'],
  ['cap.<mode>', 'F', 'The capacitance with which the pin loads its net.'],
  ['rin.<mode>', 'Ohm', 'The resistance that a source sees looking into the pin.'],
  ['rdiff.<mode>', 'Ohm', 'The resistance between the two pins of a differential pair.'],
  ['rup.<mode>', 'Ohm', "The output's resistance while it pulls high."],
  ['rdown.<mode>', 'Ohm', "The output's resistance while it pulls low."],
  ['rweakup.<mode>', 'Ohm', 'The built-in resistor that holds an undriven pin high.'],
  ['rweakdown.<mode>', 'Ohm', 'The built-in resistor that holds an undriven pin low.'],
]);

const timing = spreads(pin, [
  ['tperiod.<mode>', 's', 'The shortest cycle of a clock on the pin.'],
  ['thigh.<mode>', 's', 'How long the signal stays high in each cycle.'],
  ['tlow.<mode>', 's', 'How long the signal stays low in each cycle.'],
  ['tduty.<mode>', '%', 'The share of each cycle for which the signal is high.'],
  ['tpulse.<mode>', 's', 'How long a single pulse on the pin lasts.'],
  ['tjitter.<mode>', 's', 'How far edges stray from their ideal times, as a root mean square.'],
  ['tsetup.<mode>.<relpin>', 's', "How long the pin must be stable before the related pin's edge."],
  ['thold.<mode>.<relpin>', 's', "How long the pin must stay stable after the related pin's edge."],
  ['tskew.<mode>.<relpin>', 's', 'How far apart the edges of this pin and the related one lie.'],
  ['tdelayr.<mode>.<relpin>', 's', 'The time from a change on the related pin until this one rises.'],
  ['tdelayf.<mode>.<relpin>', 's', 'The time from a change on the related pin until this one falls.'],
  ['trise.<mode>.<relpin>', 's', 'How long a rising edge lasts when the related pin causes it.'],
  ['tfall.<mode>.<relpin>', 's', 'How long a falling edge lasts when the related pin causes it.'],
]);

export const pins = [...purpose, ...electrical, ...timing];
