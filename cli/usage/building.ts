/** `sc build`, apart from the other commands so that it starts without them. */
import type { CommandSpec } from '../usage.ts';
import { json, project, range } from './options.ts';
import { remoteOptions } from './remote.ts';

export const building = {
  ...project,
  ...range,
  cores: { short: 'j', value: 'N', help: 'Use at most N cores (default: all)' },
  force: { value: 'STEP', optional: true, help: 'Run this step, or every step, even when it is up to date' },
  'keep-going': { short: 'k', help: 'After a failure, go on with what does not depend on it' },
  'dry-run': { short: 'n', help: 'Say what is stale, and change nothing' },
  'remote-cache': { value: 'PLACE', help: 'Share results through this folder or URL (default: $SC_REMOTE_CACHE)' },
  'remote-cache-read-only': { help: 'Take results from the shared cache, and give it none' },
  junit: { value: 'FILE', help: 'Write the result as JUnit XML, for CI' },
  verify: { help: 'Run up-to-date nodes again, and report outputs that differ' },
  trace: {
    value: 'FILE',
    optional: true,
    help: 'Write a timeline that Perfetto opens (default: trace.json in the build folder)',
  },
  ...json,
} as const;

export const buildCommand: CommandSpec = {
  summary: 'Run the nodes that are stale',
  options: { ...building, ...remoteOptions },
  load: () => import('../commands/build.ts'),
};
