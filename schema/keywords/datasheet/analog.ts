import { under } from '../declare.ts';
import { spreads } from './spread.ts';

const block = 'datasheet.analog.<block>';

export const analog = [
  ...under(block, {}, [
    ['arch', 'str', 'The circuit topology, such as `sar` or `pipelined`.'],
    ['features', '[str]', 'What the analog block offers beyond its figures, such as an internal reference.'],
    ['channels', 'int', 'How many signals the analog block handles side by side.'],
    ['resolution', 'int', 'The bits in each sample.'],
  ]),
  ...spreads(block, [
    ['samplerate', 'Hz', 'Conversions per second.'],
    ['enob', 'bits', 'Effective number of bits: the resolution left after noise and distortion.'],
    ['dnl', 'LSB', 'Differential nonlinearity: how far one code step is from its ideal size.'],
    ['inl', 'LSB', 'Integral nonlinearity: how far the transfer curve strays from a straight line.'],
    ['vofferror', 'mV', 'How far the transfer curve is shifted at zero.'],
    ['vgainerror', 'mV', 'The error at full scale that remains once the offset is removed.'],
    ['snr', 'dB', 'Signal power over noise power, harmonics left out.'],
    ['psnr', 'dB', 'The largest possible signal power over noise power.'],
    ['sinad', 'dB', 'Signal power over that of noise and distortion together.'],
    ['sfdr', 'dBc', 'Spurious-free dynamic range: the distance from the signal to the strongest spur.'],
    ['thd', 'dB', 'Total harmonic distortion: all harmonics together, relative to the fundamental.'],
    ['hd2', 'dBc', 'The second harmonic, relative to the fundamental.'],
    ['hd3', 'dBc', 'The third harmonic, relative to the fundamental.'],
    ['hd4', 'dBc', 'The fourth harmonic, relative to the fundamental.'],
    ['imd3', 'dBc', 'The third-order products of a two-tone test, relative to the tones.'],
    ['iip3', 'dBm', 'The input power at which third-order products would, extrapolated, equal the signal.'],
    ['nsd', 'dBFS/Hz', 'The noise in one hertz of bandwidth, relative to full scale.'],
    ['noisefigure', 'dB', 'How much the block worsens the signal-to-noise ratio of what passes through.'],
    ['phasenoise', 'dBc/Hz', "The noise in one hertz beside an oscillator's carrier, relative to the carrier."],
    ['gain', 'dB', 'How much stronger the output is than the input.'],
    ['cmrr', 'dB', 'How well a signal common to both inputs is rejected, against a differential one.'],
    ['ib1db', 'dBm', 'The in-band signal power at which gain has fallen by 1 dB.'],
    ['oob1db', 'dBm', 'The out-of-band signal power at which in-band gain has fallen by 1 dB.'],
    ['pout', 'dBm', 'The power delivered at the fundamental.'],
    ['pout2', 'dBm', 'The power delivered at the second harmonic.'],
    ['pout3', 'dBm', 'The power delivered at the third harmonic.'],
    ['s11', 'dB', 'The share of a wave that the input reflects.'],
    ['s21', 'dB', 'The share of a wave that passes from input to output.'],
    ['s12', 'dB', 'The share of a wave that leaks back from output to input.'],
    ['s22', 'dB', 'The share of a wave that the output reflects.'],
  ]),
];
