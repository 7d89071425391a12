/** Commands that help to write a project file. */
import type { CommandSpec } from '../usage.ts';
import { json } from './options.ts';

export const editingCommands: Readonly<Record<string, CommandSpec>> = {
  init: {
    summary: 'Start a project from the RTL in a folder, or from a template',
    operands: '[FOLDER]',
    mostOperands: 1,
    options: {
      template: { value: 'fpga|asic|sim', help: 'What to build (default: fpga, and sim too where there is a bench)' },
      top: { value: 'MODULE', help: 'The top module of existing RTL (default: a guess)' },
      part: { value: 'PART', help: 'The FPGA that existing RTL is for (default: a guess)' },
      ...json,
    },
    load: () => import('../commands/init.ts'),
  },
  schema: {
    summary: "Write the editors' schema, with the project's own tools and flows",
    operands: '[PROJECT]',
    mostOperands: 1,
    options: {
      output: { short: 'o', value: 'FILE', help: 'Write it here (default: sc.schema.json beside the project file)' },
      json: { help: 'Print it, and write nothing' },
    },
    load: () => import('../commands/schema.ts'),
  },
  completion: {
    summary: 'Print the script that completes sc in a shell',
    operands: 'bash | zsh | fish',
    mostOperands: 1,
    options: {},
    load: () => import('../commands/completion.ts'),
  },
};
