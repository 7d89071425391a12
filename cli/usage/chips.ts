/** Commands for signoff and process data. */
import type { CommandSpec } from '../usage.ts';
import { json, project } from './options.ts';

export const chipCommands: Readonly<Record<string, CommandSpec>> = {
  check: {
    summary: "Judge the project's checklists against its results",
    operands: '[CHECKLIST [ITEM]]',
    mostOperands: 2,
    options: { ...project, 'require-ok': { help: 'Also fail each item that nobody has signed off with ok' }, ...json },
    load: () => import('../commands/check.ts'),
  },
  lef: {
    summary: 'Show what a LEF file holds, or one of its macros',
    operands: 'FILE [MACRO]',
    mostOperands: 2,
    options: json,
    load: () => import('../commands/lef.ts'),
  },
};
