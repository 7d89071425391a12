/** Mail for `option.scheduler.msgevent`. It goes only to the server in SC_SMTP_URL, and a failure is only a warning. */
import { createTransport, type Transporter } from 'nodemailer';
import { messageOf } from '../compiler/errors.ts';
import type { MailEvent } from '../compiler/project.ts';
import { nodeLabel } from './labels.ts';
import type { BuildEvent, NodeName, Outcome } from './outcome.ts';
import { itemAt, type Pass } from './pass.ts';

const PATIENCE_MILLISECONDS = 10_000;
const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/;

function connect(address = ''): Transporter {
  if (address === '') throw new Error('no mail server is named; set SC_SMTP_URL, as in smtp://mail.example.com:587');
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !['smtp:', 'smtps:'].includes(url.protocol))
    throw new Error('SC_SMTP_URL must start with smtp:// or smtps:// and name a server');
  const [host, secure] = [url.hostname.replace(/^\[|\]$/g, ''), url.protocol === 'smtps:'];
  const auth = url.username
    ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) }
    : undefined;
  return createTransport({
    host,
    port: Number(url.port || (secure ? 465 : 25)),
    secure,
    auth,
    // A password never crosses a network in the clear, and a relay on this machine seldom has a valid certificate.
    requireTLS: auth !== undefined && !LOOPBACK.test(host),
    ignoreTLS: LOOPBACK.test(host),
    pool: true,
    maxConnections: 1,
    maxRequeues: 1,
    connectionTimeout: PATIENCE_MILLISECONDS,
    greetingTimeout: PATIENCE_MILLISECONDS,
    socketTimeout: PATIENCE_MILLISECONDS,
    dnsTimeout: PATIENCE_MILLISECONDS,
  });
}

const metricsOf = ({ metrics = {} }: Outcome) => Object.entries(metrics).map(([name, value]) => `${name} ${value}`);

export class Mailer {
  private readonly pass: Pass;
  private readonly places: ReadonlyMap<string, number>;
  private transport: Transporter | undefined;
  private sending = Promise.resolve();
  private hasWarned = false;
  private hasGivenUp = false;

  constructor(pass: Pass) {
    this.pass = pass;
    this.places = new Map(pass.project.nodes.map((_node, place) => [pass.nameOf(place).folder, place]));
  }

  readonly onEvent = (event: BuildEvent): void => {
    if (event.type === 'started') this.tell(event.node, ['begin'], 'has begun', []);
    if (event.type !== 'ended') return;
    const { status, failure } = event.outcome;
    if (status === 'ran') this.tell(event.node, ['end'], 'has ended', metricsOf(event.outcome));
    if (!failure) return;
    const lines = [failure.message, ...(failure.details ?? []), ...(failure.log ? [`Log: ${failure.log}`] : [])];
    if (failure.timedOut) this.tell(event.node, ['timeout', 'fail', 'end'], 'has timed out', lines);
    else this.tell(event.node, ['fail', 'end'], 'has failed', lines);
  };

  /** Sends each job's summary, and waits for all mail to leave. */
  async close(): Promise<void> {
    const { project, outcomes, options } = this.pass;
    for (const job of options.supersede?.aborted ? [] : project.jobs.keys()) {
      const places = [...this.places.values()].filter((place) => this.pass.node(place).job === job);
      if (places.every((place) => outcomes[place]?.status === 'fresh')) continue;
      const isOk = places.every((place) => outcomes[place]?.product ?? outcomes[place]?.tolerated);
      const lines = places.map((place) => {
        const outcome = outcomes[place];
        const details = outcome ? (outcome.failure?.message ?? metricsOf(outcome).join(', ')) : '';
        return `${nodeLabel(this.pass.nameOf(place))}: ${outcome?.status ?? 'not reached'}${details && ` (${details})`}`;
      });
      const verdict = options.signal?.aborted ? 'was interrupted' : isOk ? 'has succeeded' : 'has failed';
      const contacts = places.flatMap((place) => this.contactsFor(place, ['summary']));
      this.send(contacts, job, `the build ${verdict}`, [...lines, '', `Folder: ${itemAt(this.pass.jobFolders, job)}`]);
    }
    await this.sending;
    this.transport?.close();
  }

  private contactsFor(place: number, events: readonly MailEvent[]): readonly string[] {
    const { mail } = this.pass.task(place);
    return mail?.events.some((event) => event === 'all' || events.includes(event)) ? mail.contacts : [];
  }

  private tell(node: NodeName, events: readonly MailEvent[], what: string, lines: readonly string[]): void {
    const place = this.places.get(node.folder);
    if (place === undefined) return;
    const news = `${nodeLabel(node)} ${what}`;
    this.send(this.contactsFor(place, events), this.pass.node(place).job, news, [
      `${news}.`,
      ...lines,
      '',
      `Folder: ${node.folder}`,
    ]);
  }

  private send(contacts: readonly string[], job: number, news: string, lines: readonly string[]): void {
    const to = [...new Set(contacts)];
    if (to.length === 0) return;
    const subject = `[sc] ${itemAt(this.pass.project.jobs, job).design}/${itemAt(this.pass.jobNames, job)}: ${news}`;
    this.sending = this.sending.then(async () => {
      if (this.hasGivenUp) return;
      try {
        this.transport ??= connect(process.env.SC_SMTP_URL);
        const from = process.env.SC_MAIL_FROM ?? to[0];
        const sent = (await this.transport.sendMail({ from, to, subject, text: `${lines.join('\n')}\n` })) as {
          rejected: string[];
        };
        if (sent.rejected.length > 0) this.warn(`the server refuses ${sent.rejected.join(', ')}`);
      } catch (error) {
        // Other addresses may still be good, but a server that is down would cost its delay for every mail.
        this.hasGivenUp = (error as { code?: string }).code !== 'EENVELOPE';
        this.warn(messageOf(error));
      }
    });
  }

  private warn(cause: string): void {
    if (!this.hasWarned) this.pass.emit({ type: 'warning', message: `mail can't be sent: ${cause}` });
    this.hasWarned = true;
  }
}
