/** Commands that show what builds made. */
import type { CommandSpec } from '../usage.ts';
import { json, project } from './options.ts';

export const resultCommands: Readonly<Record<string, CommandSpec>> = {
  summary: {
    summary: 'Print the metrics of the latest build',
    options: { ...project, ...json },
    load: () => import('../commands/summary.ts'),
  },
};
