/** Commands that help to write a project file. */
import type { CommandSpec } from '../usage.ts';

export const editingCommands: Readonly<Record<string, CommandSpec>> = {
  init: {
    summary: 'Start a project in this folder, or in a new one',
    operands: '[FOLDER]',
    mostOperands: 1,
    options: {},
    load: () => import('../commands/init.ts'),
  },
};
