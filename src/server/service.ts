/** What the routes of a server share. */
import fs from 'node:fs';
import { Readable } from 'node:stream';
import type { HttpBindings } from '@hono/node-server';
import { isLoopback } from '../remote/credentials.ts';
import { Bodies } from './bodies.ts';
import { Jobs, type Job } from './jobs.ts';
import { ANYONE, Refused, type ServerSettings } from './settings.ts';
import { Uploads } from './uploads.ts';
import { Users } from './users.ts';

/** Node 20's own strategy counts chunks as bytes, and so reads a whole file ahead of a slow client. */
const FEW_CHUNKS = { strategy: { highWaterMark: 2 } };

export interface Env {
  Bindings: HttpBindings;
  Variables: { owner: string; user: string | undefined };
}

export class Service {
  readonly settings: ServerSettings;
  readonly bodies: Bodies;
  readonly uploads: Uploads;
  readonly jobs: Jobs;
  private readonly users: Users;
  private hadUsers: boolean;

  constructor(settings: ServerSettings) {
    this.settings = settings;
    this.users = new Users(settings.folder);
    this.bodies = new Bodies(settings.folder);
    this.uploads = new Uploads(settings, this.bodies);
    this.jobs = new Jobs(settings);
    this.hadUsers = !isLoopback(settings.host);
  }

  /** Once true it stays so, even if the users' file should go. */
  get needsKey(): boolean {
    return (this.hadUsers ||= this.users.wereEverAdded);
  }

  /** Gives the owner of the caller's jobs. */
  authenticate(name: unknown, key: unknown): string {
    if (!this.needsKey) return ANYONE;
    if (typeof name !== 'string' || typeof key !== 'string') throw new Refused(401, 'it needs a user and a key');
    const id = this.users.idOf(name, key);
    if (id === undefined) throw new Refused(403, 'the user or the key is wrong');
    return id;
  }

  /** Streams a file of the job's, as long as it is now. */
  fileResponse(job: Job, name: string, start = 0): Response {
    const fd = this.jobs.folderOf(job).open(name);
    if (fd === undefined) throw new Refused(404, 'the job has no such file');
    const { size } = fs.fstatSync(fd);
    const headers = { 'content-type': 'application/octet-stream', 'content-length': String(Math.max(0, size - start)) };
    if (start < size)
      return new Response(Readable.toWeb(fs.createReadStream('', { fd, start, end: size - 1 }), FEW_CHUNKS), {
        headers,
      });
    fs.closeSync(fd);
    return new Response('', { headers });
  }

  async expire(): Promise<void> {
    const before = Date.now() - this.settings.keepSeconds * 1000;
    await this.jobs.expire(before);
    this.uploads.expire(before, (owner) => this.jobs.of(owner).some((job) => !this.jobs.isOver(job)));
  }
}
