/** Commands that show a build as a web page. */
import type { CommandSpec } from '../usage.ts';

export const dashboardOptions = {};

export const dashboardCommands: Readonly<Record<string, CommandSpec>> = {};
