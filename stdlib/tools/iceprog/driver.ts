import type { Driver } from '../../../src/driver.ts';
import { bitstreamToLoad, explainMissingBoard } from '../../shared/programmer.ts';
import { asString } from '../../shared/values.ts';

export default {
  program: {
    plan(context) {
      const device = asString(context.variables.device);
      const args = [
        context.variables.memory === 'sram' ? ['-S'] : [],
        device === undefined ? [] : ['-d', device],
        context.options,
        [bitstreamToLoad(context, ['.bin'])],
      ].flat();
      return { commands: [{ args }] };
    },
    report: (context) => explainMissingBoard(context, /^Can't find iCE FTDI USB device/),
  },
} satisfies Driver;
