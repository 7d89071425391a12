import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { Project, until } from '../support/project.js';

export const files = {
  'project.sc.yaml': `
    design: d
    flowgraph:
      f:
        make:
          run: |
            mkdir outputs/empty
            touch outputs/nothing
            seq 400000 | cat inputs/a.txt - > 'outputs/größe 1'
            printf '#!/bin/sh' > outputs/run; chmod +x outputs/run
            echo '{"luts": 7}' > reports/metrics.json
          sources: [a.txt]
        count: {run: wc -l inputs/gr* > outputs/lines, input: [make], outputs: [lines]}
    `,
  'a.txt': 'a\n',
};
export const RESTORED = { make: 'restored', count: 'restored' };
export const RAN = { make: 'ran', count: 'ran' };

/** Another clone, with a cache of its own. */
export function clone(t, place, env = {}) {
  const project = new Project(t, files, { folder: `clone ${Math.random()}` });
  Object.assign(project.env, { SC_REMOTE_CACHE: place }, env);
  return project;
}

/** Leaves this process free to answer requests meanwhile. */
export async function build(project) {
  const running = project.start('build', '--json');
  let stdout = '';
  running.child.stdout.on('data', (data) => (stdout += data));
  const status = await running.exited;
  const statuses = Object.fromEntries(JSON.parse(stdout).nodes.map((node) => [node.step, node.status]));
  return { status, statuses, output: running.output, warnings: running.output.match(/the shared cache .*/g) ?? [] };
}

export function scratch(t) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sc-shared-'));
  t.teardown(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

export async function serve(t, handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Serves the `location` block that the manual shows. */
export async function startNginx(t, location, users) {
  const [folder, port] = [scratch(t), await freePort()];
  fs.chmodSync(folder, 0o777);
  fs.writeFileSync(`${folder}/users`, users);
  const block = location.replace('/srv/sc', `${folder}/root`).replace('/etc/nginx/sc-users', `${folder}/users`);
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  fs.writeFileSync(
    `${folder}/nginx.conf`,
    `daemon off; master_process off; pid ${folder}/pid; events {}
     http { access_log off; ${temporary.join(' ')} server { listen 127.0.0.1:${port}; ${block} } }`,
  );
  const nginx = spawn('nginx', ['-e', `${folder}/errors`, '-c', `${folder}/nginx.conf`], { stdio: 'ignore' });
  t.teardown(() => nginx.kill());
  await until(() => fs.existsSync(`${folder}/pid`));
  return { url: `http://127.0.0.1:${port}/cache`, root: `${folder}/root/cache` };
}
