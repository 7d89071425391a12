import { analog } from './datasheet/analog.ts';
import { device } from './datasheet/device.ts';
import { digital } from './datasheet/digital.ts';
import { packaging } from './datasheet/packaging.ts';
import { pins } from './datasheet/pin.ts';

export const datasheet = [...device, ...digital, ...analog, ...packaging, ...pins];
