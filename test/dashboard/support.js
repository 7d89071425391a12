/** A running dashboard, asked as a browser asks it. */
import http from 'node:http';
import { until } from '../support/project.js';

/** A step's command that waits until the file `gate` is there, beside the project file. */
export const WAIT_FOR_GATE = 'until [ -e ../../../../../gate ]; do sleep 0.05; done';

export async function startDashboard(t, project, ...args) {
  const running = project.start(...(args.length > 0 ? args : ['dashboard']), '--port', '0');
  const stop = () => running.child.kill('SIGINT') && running.exited;
  t.teardown(stop);
  await until(() => /Dashboard: \S+\n/.test(running.output) || running.child.exitCode !== null);
  const url = /Dashboard: (\S+)/.exec(running.output)?.[1];
  if (!url) throw new Error(running.output);

  /** Sends the path as it is, where fetch would tidy it. */
  const get = (path, options = {}) =>
    new Promise((resolve, reject) => {
      const request = http.request(url, { path, agent: false, ...options }, async (response) => {
        const body = Buffer.concat(await response.toArray()).toString();
        resolve({ status: response.statusCode, headers: response.headers, body });
      });
      request.on('error', reject).end();
    });
  const api = async (name, query) => JSON.parse((await get(`/api/${name}?${new URLSearchParams(query)}`)).body);

  /** The overview once `holds` says so, with its nodes and their statuses by label. */
  async function overview(holds = () => true) {
    for (const deadline = Date.now() + 120_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
      const found = await api('overview');
      found.node = Object.fromEntries(found.nodes.map((node) => [node.label, node]));
      found.statuses = Object.fromEntries(found.nodes.map(({ label, status }) => [label, status]));
      if (holds(found)) return found;
      if (Date.now() > deadline) throw new Error(`gave up waiting for ${holds}: ${JSON.stringify(found.statuses)}`);
    }
  }
  return { url, get, api, overview, stop };
}
