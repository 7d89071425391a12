/** The routes of SiliconCompiler 0.33's server. Its client sends the account in each request's body. */
import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { Busboy, type BusboyHeaders } from '@fastify/busboy';
import { Hono, type Context } from 'hono';
import { Header } from 'tar';
import { messageOf } from '../../compiler/errors.ts';
import { VERSION } from '../../executor/version.ts';
import { isData } from '../../formats/json.ts';
import { hasEnded } from '../../remote/protocol.ts';
import { checkStatedSize, MOST_JSON_BYTES, readFields, saveStream, tooLarge, type Fields } from '../bodies.ts';
import type { Job } from '../jobs.ts';
import type { Env, Service } from '../service.ts';
import { Refused } from '../settings.ts';
import { unpackUpload } from './archive.ts';
import { designIn, resultsName } from './manifest.ts';
import { progressOf } from './progress.ts';

const SCHEMA_VERSION = '0.51.3';
const INTERVAL_SECONDS = 1;
const MOST_REQUEST_BYTES = 16_000;
/** The client shows what is left of an allowance, and this server keeps none. */
const UNLIMITED = 2 ** 31 - 1;

/** Gives the owner. A field that is listed with a `?` may be missing. */
function admit(service: Service, fields: Fields, ...listed: string[]): string {
  const known = ['username?', 'key?', ...listed];
  const stray = Object.keys(fields).find((name) => !known.includes(name) && !known.includes(`${name}?`));
  if (stray !== undefined) throw new Refused(400, `there is no field "${stray.slice(0, 100)}"`);
  const wrong = [...Object.keys(fields), ...known.filter((name) => !name.endsWith('?'))].find(
    (name) => typeof fields[name] !== 'string',
  );
  if (wrong !== undefined) throw new Refused(400, `${wrong} must be a string`);
  if ('job_hash' in fields && !/^[\da-f]{32}$/.test(String(fields.job_hash)))
    throw new Refused(400, 'job_hash must be 32 hexadecimal digits');
  const given = ['username', 'key'].filter((name) => name in fields).length;
  if (given === 1 || (given === 0 && service.needsKey)) throw new Refused(400, 'it needs both username and key');
  return service.authenticate(fields.username, fields.key);
}

/** Hands over the parts of a form one after the other. */
function readForm(request: IncomingMessage, most: number, take: (name: string, part: Readable) => Promise<void>) {
  return new Promise<void>((resolve, reject) => {
    const malformed = (error: unknown) => reject(new Refused(400, `the form can't be read: ${messageOf(error)}`));
    try {
      const form = new Busboy({
        headers: request.headers as BusboyHeaders,
        isPartAFile: () => true,
        limits: { parts: 2 },
      });
      let [taken, size] = [Promise.resolve(), 0];
      form.on('file', (name, part) => {
        part.on('error', malformed);
        request.on('error', (error) => part.destroy(error));
        (taken = taken.then(() => take(name, part))).catch(reject);
      });
      form.on('error', malformed).on('finish', () => resolve(taken));
      form.on('partsLimit', () => reject(new Refused(400, 'the form may hold only params and import')));
      request
        .on('error', reject)
        .on('data', ({ length }: Buffer) => (size += length) > most && reject(tooLarge('this request', most)));
      request.pipe(form);
    } catch (error) {
      malformed(error);
    }
  }).finally(() => request.unpipe());
}

async function acceptJob(service: Service, request: IncomingMessage, scratch: string): Promise<Job> {
  const { upload, unpacked } = service.settings.limits;
  const [params, archive, files] = [`${scratch}/params`, `${scratch}/archive`, `${scratch}/files`];
  let sender: { owner: string; design: string; resumed?: Job } | undefined;
  fs.mkdirSync(scratch);
  checkStatedSize(request, 'this request', upload + MOST_JSON_BYTES);
  await readForm(request, upload + MOST_JSON_BYTES, async (name, part) => {
    if (name === 'import') {
      // An unknown sender's archive is not taken in, and neither is one that there is no room for.
      if (!sender && service.needsKey) throw new Refused(400, 'params must come before import');
      service.jobs.checkRoom();
      await saveStream(part, archive, 'an archive', upload);
      return;
    }
    if (name !== 'params') throw new Refused(400, 'the form may hold only params and import');
    await saveStream(part, params, 'params', MOST_JSON_BYTES);
    const { chip_cfg: manifest, params: fields = {} } = readFields(params);
    if (!isData(fields)) throw new Refused(400, 'params must be an object');
    const owner = admit(service, fields, 'job_hash?');
    const resumed = typeof fields.job_hash === 'string' ? service.jobs.get(owner, fields.job_hash) : undefined;
    sender = { owner, design: designIn(manifest), resumed };
  });
  if (!sender) throw new Refused(400, 'the form needs params');
  const { owner, design, resumed } = sender;
  if (resumed && !fs.existsSync(archive)) return resumed;
  if (!fs.existsSync(archive)) throw new Refused(400, 'the form needs import');
  await unpackUpload(archive, files, unpacked);
  return service.jobs.add({ owner, design, kind: 'siliconcompiler' }, (folder) => {
    // The key stays off the disk.
    fs.writeFileSync(folder.request, JSON.stringify(readFields(params).chip_cfg), { flush: true });
    fs.renameSync(files, folder.archive);
  });
}

/** What the client gets when it names no node. */
function doneArchive(id: string): Response {
  const blocks = Buffer.alloc(3 * 512);
  new Header({ path: `${id}/done`, type: 'File', mode: 0o644, size: 0 }).encode(blocks);
  return new Response(gzipSync(blocks), { headers: { 'content-type': 'application/octet-stream' } });
}

export function siliconCompilerRoutes(service: Service): Hono<Env> {
  const { bodies, jobs } = service;
  const app = new Hono<Env>();
  const owedLastStates = new WeakSet<Job>();
  const read = async (c: Context<Env>, ...listed: string[]) => {
    const fields = await bodies.json(c.env.incoming, MOST_REQUEST_BYTES, (each) => each);
    return { owner: admit(service, fields, ...listed), fields: fields as Readonly<Record<string, string | undefined>> };
  };
  const jobIn = async (c: Context<Env>) => {
    const { owner, fields } = await read(c, 'job_hash');
    return jobs.get(owner, fields.job_hash ?? '');
  };

  app.post('/check_server/', async (c) => {
    await read(c);
    return c.json({
      status: jobs.isFull ? 'busy' : 'ready',
      terms: '',
      versions: { sc: VERSION, sc_schema: SCHEMA_VERSION, sc_server: VERSION },
      progress_interval: INTERVAL_SECONDS,
      user_info: service.needsKey ? { compute_time: UNLIMITED, bandwidth_kb: UNLIMITED } : undefined,
    });
  });

  app.post('/remote_run/', async (c) => {
    const job = await bodies.withScratch((scratch) => acceptJob(service, c.env.incoming, scratch));
    const { id } = job;
    owedLastStates.add(job);
    return c.json({ message: `The job ${id} was accepted.`, interval: INTERVAL_SECONDS, job_hash: id });
  });

  app.post('/check_progress/', async (c) => {
    const { owner, fields } = await read(c, 'job_hash', 'job_id');
    const job = jobs.of(owner).find(({ id }) => id === fields.job_hash);
    if (!job) return c.json({ status: 'unknown', message: 'there is no such job' }, 404);
    const isOver = jobs.isOver(job);
    if (!isOver) owedLastStates.add(job);
    return c.json(
      progressOf(isOver ? job.status : 'running', jobs.folderOf(job), isOver && owedLastStates.delete(job)),
    );
  });

  app.post('/cancel_job/', async (c) => {
    const job = await jobIn(c);
    const success = !hasEnded(job.status);
    jobs.cancel(job);
    return c.json({ message: success ? 'The job was cancelled.' : 'The job had ended already.', success });
  });

  app.post('/delete_job/', async (c) => {
    const job = await jobIn(c);
    if (!hasEnded(job.status)) throw new Refused(400, 'the job has not ended; cancel it first');
    await jobs.delete(job);
    return c.json({ message: 'The job was deleted.', success: true });
  });

  app.post('/get_results/:file{[\\da-f]+\\.tar\\.gz}', async (c) => {
    const { owner, fields } = await read(c, 'node?');
    const job = jobs.get(owner, c.req.param('file').replace('.tar.gz', ''));
    return fields.node ? service.fileResponse(job, resultsName(fields.node)) : doneArchive(job.id);
  });

  return app;
}
