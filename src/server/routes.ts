/** The routes that sc's own client uses. */
import fs from 'node:fs';
import { Hono, type Context } from 'hono';
import { digestOf } from '../cache/digest.ts';
import { FileIndex } from '../cache/file-index.ts';
import type { ProgramSearch } from '../compiler/host.ts';
import { isFound } from '../compiler/installed.ts';
import { Observer } from '../executor/observer.ts';
import { VERSION } from '../executor/version.ts';
import { isData } from '../formats/json.ts';
import type { EventPage, ServerInfo } from '../remote/protocol.ts';
import { MOST_JSON_BYTES } from './bodies.ts';
import { infoOf } from './jobs.ts';
import type { Env, Service } from './service.ts';
import { Refused } from './settings.ts';
import { checkSubmission, MOST_FILES } from './submission.ts';
import { isDigest } from './uploads.ts';

const WAIT_MILLISECONDS = 20_000;
const MOST_SEARCH_BYTES = 256_000;

function isSearch(value: unknown): value is ProgramSearch {
  if (!isData(value)) return false;
  const { name, folders, searchPath = '', pythonPackage = '' } = value;
  return (
    Array.isArray(folders) &&
    [name, searchPath, pythonPackage, ...(folders as unknown[])].every((each) => typeof each === 'string')
  );
}

function offsetIn({ req }: Context<Env>): number {
  const from = req.query('from') ?? '0';
  if (!/^\d{1,15}$/.test(from)) throw new Refused(400, 'from must be a whole number');
  return Number(from);
}

export function ownRoutes(service: Service): Hono<Env> {
  const { settings, bodies, uploads, jobs } = service;
  const jobIn = (c: Context<Env>) => jobs.get(c.var.owner, c.req.param('id') ?? '');
  const app = new Hono<Env>();

  app.use((c, next) => {
    const [, encoded = ''] = /^Basic (.*)/i.exec(c.req.header('authorization') ?? '') ?? [];
    const [, user, key] = /^([^:]*):(.*)$/s.exec(Buffer.from(encoded, 'base64').toString()) ?? [];
    c.set('owner', service.authenticate(user, key));
    c.set('user', service.needsKey ? user : undefined);
    return next();
  });

  app.get('/server', (c) => {
    const { limits, site } = settings;
    return c.json({ version: VERSION, user: c.var.user, scheduler: site?.name, limits } satisfies ServerInfo);
  });

  app.post('/installed', (c) =>
    bodies.json(c.env.incoming, MOST_SEARCH_BYTES, ({ searches }) => {
      if (!Array.isArray(searches) || !searches.every(isSearch)) throw new Refused(400, 'searches must list programs');
      const host = new Observer(new FileIndex());
      // The client has looked in the project itself, so a relative path is to lead nowhere.
      return c.json({ installed: searches.map((search) => isFound(search, '/dev/null', host)) });
    }),
  );

  app.post('/files/missing', (c) =>
    bodies.json(c.env.incoming, MOST_FILES * 70, ({ digests }) => {
      if (!Array.isArray(digests) || !digests.every(isDigest))
        throw new Refused(400, 'digests must list SHA-256 digests');
      const missing = digests.filter((digest) => uploads.sizeOf(c.var.owner, digest) === undefined);
      if (missing.length > 0) jobs.checkRoom();
      return c.json({ missing });
    }),
  );

  app.put('/files/:digest', async (c) => {
    const digest = c.req.param('digest');
    if (!isDigest(digest)) throw new Refused(400, 'a file is named by its SHA-256 digest');
    await uploads.add(c.var.owner, digest, c.env.incoming);
    return c.json({ digest });
  });

  app.post('/jobs', (c) =>
    bodies.json(c.env.incoming, MOST_JSON_BYTES, (fields) => {
      const { owner } = c.var;
      const submission = checkSubmission(fields, settings.limits, (digest) => uploads.sizeOf(owner, digest));
      const text = JSON.stringify(submission);
      const { file, jobs: parts } = submission.project;
      const design = [...new Set(parts.map((part) => part.design))].join(', ').slice(0, 200);
      const facts = { owner, kind: 'sc' as const, design, project: file.slice(0, 4096), digest: digestOf(text) };
      return c.json(infoOf(jobs.add(facts, ({ request }) => fs.writeFileSync(request, text, { flush: true }))));
    }),
  );

  app.get('/jobs', (c) => c.json({ jobs: jobs.of(c.var.owner).map(infoOf) }));

  app.get('/jobs/:id/events', async (c) => {
    const [job, from] = [jobIn(c), offsetIn(c)];
    const folder = jobs.folderOf(job);
    let page = folder.readEvents(from);
    if (page.next === from && !jobs.isOver(job)) {
      await jobs.change(job, WAIT_MILLISECONDS);
      page = folder.readEvents(from);
    }
    const reply: EventPage = { ...page, status: job.status, isLast: jobs.isOver(job) && page.next === from };
    return c.body(JSON.stringify(reply), 200, { 'content-type': 'application/json' });
  });

  app.get('/jobs/:id/file', (c) => service.fileResponse(jobIn(c), `build/${c.req.query('path') ?? ''}`, offsetIn(c)));

  app.post('/jobs/:id/cancel', (c) => {
    const job = jobIn(c);
    jobs.cancel(job);
    return c.json(infoOf(job));
  });

  app.delete('/jobs/:id', async (c) => {
    const job = jobIn(c);
    await jobs.delete(job);
    return c.json(infoOf(job));
  });

  return app;
}
