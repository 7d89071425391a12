import { once } from 'node:events';
import { ProjectError } from '../../src/compiler/errors.ts';
import { serveDashboard, type Dashboard } from '../../src/dashboard/server.ts';
import { Survey } from '../../src/dashboard/survey.ts';
import { compileRequest } from '../arguments.ts';
import { humanOutput, INTERRUPTED, interruption } from '../building.ts';
import { compileCall } from '../compiled.ts';
import { stdout } from '../output.ts';
import type { Call } from '../usage.ts';

export async function startDashboard(call: Call): Promise<Dashboard & { survey: Survey }> {
  const port = call.options.get('port')?.at(-1);
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
    throw new ProjectError(`--port takes a number from 0 to 65535, not "${port}"`);
  const survey = new Survey(compileRequest(call));
  const dashboard = await serveDashboard(survey, port === undefined ? undefined : Number(port));
  humanOutput(call).print(`Dashboard: ${dashboard.url}`);
  return { ...dashboard, survey };
}

export async function run(call: Call): Promise<number> {
  await compileCall(call);
  const ended = once(interruption(), 'abort');
  const dashboard = await startDashboard(call);
  const output = humanOutput(call);
  output.print(output.paint.dim('It follows every build of this project. Ctrl-C ends it.'));
  if (call.options.has('json')) stdout.print(JSON.stringify({ url: dashboard.url }));
  await ended;
  dashboard.close();
  return INTERRUPTED;
}
