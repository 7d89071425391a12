import type { Driver } from '../../../src/driver.ts';
import { requiredPart } from '../../shared/fpga-part.ts';
import { asStrings } from '../../shared/values.ts';

export default {
  bitstream: {
    plan(context) {
      const { design, variables, options } = context;
      const args = [
        ['--device', requiredPart(context).fact('die'), '--output', `outputs/${design}.fs`],
        variables.compress === true ? ['--compress'] : [],
        asStrings(variables.gpio).map((pins) => `--${pins}_as_gpio`),
        options,
        [`inputs/${design}.routed.json`],
      ].flat();
      return { commands: [{ args }] };
    },
  },
} satisfies Driver;
