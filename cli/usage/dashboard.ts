/** Commands that show a build as a web page. */
import type { CommandSpec } from '../usage.ts';
import { json, project } from './options.ts';

const port = {
  value: 'N',
  help: 'Serve the dashboard on this port; 0 takes a free one (default: 8350, or a free one)',
};

export const dashboardOptions = {
  dashboard: { help: 'Also serve the dashboard, on this machine only' },
  port,
};

export const dashboardCommands: Readonly<Record<string, CommandSpec>> = {
  dashboard: {
    summary: 'Serve a page that shows the build, live, on this machine only',
    options: { ...project, port, ...json },
    load: () => import('../commands/dashboard.ts'),
  },
  report: {
    summary: "Write the dashboard's page as one HTML file",
    options: {
      ...project,
      output: { short: 'o', value: 'FILE', help: 'Write this file (default: report.html in the build folder)' },
      ...json,
    },
    load: () => import('../commands/report.ts'),
  },
};
