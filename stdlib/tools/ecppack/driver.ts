import type { Driver } from '../../../src/driver.ts';

export default {
  bitstream: {
    plan({ design, variables, options }) {
      const files = ['--input', `inputs/${design}.config`, '--bit', `outputs/${design}.bit`];
      return { commands: [{ args: [...files, ...(variables.compress === true ? ['--compress'] : []), ...options] }] };
    },
  },
} satisfies Driver;
