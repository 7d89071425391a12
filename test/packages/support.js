/** Repositories, archives and servers for a test, all on this machine. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { Header } from 'tar';
import { Project } from '../support/project.js';

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** Its one step joins the package's Verilog files. */
export function projectUsing(t, source, options) {
  const project = new Project(
    t,
    `
    design: d
    package: {source: {ip: ${JSON.stringify(source)}}}
    flowgraph:
      main:
        join: {sources: [pkg://ip/rtl/*.v], run: cat inputs/_pkg/ip/rtl/*.v > outputs/all, outputs: all}
    `,
    options,
  );
  return Object.assign(project, {
    joined: () => project.read('build/d/job0/join/0/outputs/all'),
    pins: () => JSON.parse(project.read('sc.lock')).sources,
    /** Leaves this process free to serve. */
    async run(...args) {
      const running = project.start(...args);
      return { status: await running.exited, output: running.output };
    },
  });
}

export class Repository {
  constructor(t) {
    this.files = new Project(t, {}, { folder: 'my ip' });
    this.folder = this.files.root;
    this.url = `git+file://${this.folder}`;
    this.git('init', '--quiet', '--initial-branch=main');
  }

  git(...args) {
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@localhost'];
    return execFileSync('git', [...identity, ...args], {
      cwd: this.folder,
      env: this.files.env,
      encoding: 'utf8',
    }).trim();
  }

  commit(files) {
    this.files.write(files);
    this.git('add', '.');
    this.git('commit', '--quiet', '--message=Change');
    return this.git('rev-parse', 'HEAD');
  }
}

/** Each entry is a name and either a text and a mode, or the fields of a header. */
export function tar(entries) {
  const blocks = entries.flatMap(([name, content, mode = 0o644]) => {
    const body = Buffer.from(typeof content === 'string' ? content : '');
    const fields = typeof content === 'string' ? { type: 'File' } : content;
    const header = new Header({ path: name, mode, size: body.length, mtime: new Date(0), ...fields });
    header.encode();
    return [header.block, body, Buffer.alloc(-body.length & 511)];
  });
  return Buffer.concat([...blocks, Buffer.alloc(1024)]);
}

export const tarball = (entries) => gzipSync(tar(entries));

/** Each entry is a name, a text and a Unix mode. Nothing is compressed. */
export function zip(entries) {
  const numbers = (...fields) =>
    Buffer.concat(fields.map(([value, bytes]) => Buffer.from(Uint32Array.of(value).buffer, 0, bytes)));
  const [files, directory] = [[], []];
  for (const [text, content, mode = 0o100644] of entries) {
    const [name, body] = [Buffer.from(text), Buffer.from(content)];
    const sizes = numbers([crc32(body), 4], [body.length, 4], [body.length, 4], [name.length, 2], [0, 2]);
    const shared = Buffer.concat([numbers([10, 2], [0, 4], [0, 4]), sizes]);
    const place = numbers([0, 2], [0, 4], [mode << 16, 4], [Buffer.concat(files).length, 4]);
    directory.push(numbers([0x02014b50, 4], [0x031e, 2]), shared, place, name);
    files.push(numbers([0x04034b50, 4]), shared, name, body);
  }
  const [data, index] = [Buffer.concat(files), Buffer.concat(directory)];
  const counts = numbers([0x06054b50, 4], [0, 4], [entries.length, 2], [entries.length, 2]);
  return Buffer.concat([data, index, counts, numbers([index.length, 4], [data.length, 4], [0, 2])]);
}

/** `answer` can be replaced while it runs. */
export async function serve(t, answer) {
  const state = { answer, requests: [] };
  const server = http.createServer((request, response) => {
    state.requests.push(request);
    state.answer(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return Object.assign(state, {
    server,
    host: `127.0.0.1:${server.address().port}`,
    url: `http://127.0.0.1:${server.address().port}`,
  });
}

export const sending = (bytes) => (_request, response) => response.end(bytes);

export function shelved(project) {
  const shelf = path.join(project.cache, 'packages-v1');
  return fs.readdirSync(shelf).filter((name) => !name.startsWith('.'));
}
