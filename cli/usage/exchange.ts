/** Commands that bring a project in from another build system, and hand one on. */
import type { CommandSpec } from '../usage.ts';

export const exchangeCommands: Readonly<Record<string, CommandSpec>> = {};
