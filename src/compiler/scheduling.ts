/** Reads `option.scheduler`: where a node runs, and who hears of it. */
import type { Context } from './context.ts';
import type { NodeSettings } from './node-settings.ts';
import type { MailEvent, Site, Task } from './project.ts';

const SCHEDULER = ['option', 'scheduler'];
/** With these, the submit command would wait, or make something other than one job that can be followed. */
const UNFOLLOWABLE: Readonly<Record<Site['name'], RegExp>> = {
  slurm: /^(?:--(?:array|clusters?|test-only|wait|wrap)(?:=|$)|-[aMW])/,
  sge: /^-(?:sync|t|verify)$/,
  lsf: /^-(?:I\w*|K|pack)$/,
  docker: /^--(?:detach|rm)=/,
};
const ADDRESS = /^[^\s@<>,;:"()]+@[^\s@<>,;:"()]+$/;

/** A builtin task only copies files, which is never worth a job. */
export function siteOf(settings: NodeSettings, { problems }: Context): Site | undefined {
  const name = settings.string(...SCHEDULER, 'name') as Site['name'] | undefined;
  if (name === undefined || settings.tool === 'builtin') return undefined;
  const queue = settings.string(...SCHEDULER, 'queue');
  const origin = settings.texts(...SCHEDULER, 'name')[0]?.origin;
  if (name === 'docker' && !queue && origin)
    problems.error(origin, 'name the image to run in, in option.scheduler.queue');
  const [defer] = settings.texts(...SCHEDULER, 'defer');
  if (name === 'docker' && defer)
    problems.warn(defer.origin, 'defer has no effect on a container, which starts at once');
  for (const option of settings.texts(...SCHEDULER, 'options')) {
    if (UNFOLLOWABLE[name].test(option.text))
      problems.error(
        option.origin,
        `${option.text} can't be used: sc submits one job for each node, and follows it itself`,
      );
  }
  return { name, queue, options: settings.words(...SCHEDULER, 'options') };
}

export function mailOf(settings: NodeSettings, { problems }: Context): Task['mail'] {
  const events = settings.words(...SCHEDULER, 'msgevent') as MailEvent[];
  if (events.length === 0) return undefined;
  const contacts = settings.texts(...SCHEDULER, 'msgcontact');
  for (const { text, origin } of contacts)
    if (!ADDRESS.test(text)) problems.error(origin, `"${text}" is not one mail address, such as ada@example.com`);
  const origin = settings.texts(...SCHEDULER, 'msgevent')[0]?.origin;
  if (contacts.length === 0 && origin)
    problems.warn(origin, 'no mail is sent: option.scheduler.msgcontact names nobody');
  return contacts.length > 0 ? { events, contacts: contacts.map(({ text }) => text) } : undefined;
}
