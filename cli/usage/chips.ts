/** Commands for signoff and process data. */
import type { CommandSpec } from '../usage.ts';

export const chipCommands: Readonly<Record<string, CommandSpec>> = {};
