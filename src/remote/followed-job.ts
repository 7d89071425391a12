/** What is known of a job on the server, kept up to date until it ends. */
import { ProjectError } from '../compiler/errors.ts';
import type { Connection } from './connection.ts';
import type { EventPage, JobEvent, JobStatus, NodeEnd, ServerToolchain } from './protocol.ts';

export class FollowedJob {
  readonly id: string;
  readonly route: string;
  status: JobStatus = 'queued';
  isOver = false;
  toolchains: readonly ServerToolchain[] | undefined;
  /** By node: its folder under the job's. */
  readonly started = new Map<string, string>();
  readonly ended = new Map<string, NodeEnd>();
  /** Why the job as a whole came to nothing, or could not be followed. */
  error: Error | undefined;
  private readonly connection: Connection;
  private readonly leaving = new AbortController();
  private readonly warn: (message: string) => void;

  constructor(connection: Connection, id: string, warn: (message: string) => void, onChange: () => void) {
    [this.connection, this.id, this.warn] = [connection, id, warn];
    this.route = `/jobs/${encodeURIComponent(id)}`;
    void this.follow(onChange)
      .catch((error: unknown) => (this.error ??= error as Error))
      .finally(() => {
        this.isOver = true;
        onChange();
      });
  }

  get isBusy(): boolean {
    return [...this.started.keys()].some((node) => !this.ended.has(node));
  }

  leave(): void {
    this.leaving.abort();
  }

  async cancel(): Promise<void> {
    if (this.isOver) return;
    this.leave();
    await this.connection.json('POST', `${this.route}/cancel`).catch((error: unknown) => {
      this.warn(`the job ${this.id} may still be running: ${(error as Error).message}`);
    });
  }

  private async follow(onChange: () => void): Promise<void> {
    const sending = { signal: this.leaving.signal, isPatient: true };
    for (let from = 0; ;) {
      const page = await this.connection.json<EventPage>('GET', `${this.route}/events?from=${from}`, sending);
      for (const event of page.events) this.learn(event);
      [from, this.status] = [page.next, page.status];
      if (page.isLast) return;
      onChange();
    }
  }

  private learn(event: JobEvent): void {
    if (event.type === 'tools') this.toolchains = event.toolchains;
    else if (event.type === 'warning') this.warn(event.message);
    else if (event.type === 'ended') this.ended.set(event.node, event);
    else if (event.type === 'error')
      this.error = new ProjectError(
        event.diagnostics.map(({ message }) => ({ severity: 'error', message: `on the build server: ${message}` })),
      );
    else {
      this.started.set(event.node, event.folder);
      this.ended.delete(event.node);
    }
  }
}
