import type { Driver } from '../../../src/driver.ts';
import { bitstreamToLoad, explainMissingBoard } from '../../shared/programmer.ts';
import { asStrings } from '../../shared/values.ts';

export default {
  program: {
    plan(context) {
      const { variables, options } = context;
      const args = [
        ['board', 'cable'].flatMap((name) => asStrings(variables[name]).map((value) => `--${name}=${value}`)),
        [variables.memory === 'flash' ? '--write-flash' : '--write-sram'],
        options,
        [bitstreamToLoad(context, ['.bin', '.bit', '.fs'])],
      ].flat();
      return { commands: [{ args }] };
    },
    report: (context) => explainMissingBoard(context, /device not found|unable to open|No device found/i),
  },
} satisfies Driver;
