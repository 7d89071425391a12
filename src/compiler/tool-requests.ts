/** What a node asks of the machine: its tool, other programs, and the environment that they run in. */
import path from 'node:path';
import { isVersionSpecifier } from '../formats/versions.ts';
import type { Context } from './context.ts';
import { messageOf } from './errors.ts';
import { isRefused, textsAt, type Text } from './layer.ts';
import type { NodeSettings } from './node-settings.ts';
import type { ToolRequest } from './project.ts';
import { siteOf } from './scheduling.ts';
import { joinPath } from './walk.ts';

/** A bare name is looked up on PATH. Any other is a path, relative to the file that gives it. */
export function programOf({ text, origin }: Text, { host, paths, root }: Context): string {
  const name = paths.expand(text, origin) ?? text;
  if (!name.includes('/') || path.isAbsolute(name)) return name;
  const absolute = joinPath(host, origin.file.folder, name);
  return origin.file.movable ? `./${path.relative(root, absolute)}` : absolute;
}

function environment(
  settings: NodeSettings,
  { problems }: Context,
  ...under: readonly (readonly string[])[]
): Record<string, string> {
  const env: Record<string, string> = {};
  for (const parent of under) {
    for (const name of settings.names(...parent)) {
      const origin = /^[A-Za-z_]\w*$/.test(name) ? undefined : settings.texts(...parent, name)[0]?.origin;
      if (origin)
        problems.error(origin, `"${name}" is not a name for an environment variable: use letters, digits and _`);
      env[name] = settings.words(...parent, name).join(':');
    }
  }
  return env;
}

export function checkPattern({ text, origin }: Text, parse: (text: string) => unknown, { problems }: Context): void {
  try {
    parse(text);
  } catch (error) {
    problems.error(
      origin,
      `"${text}" is not a regular expression: ${messageOf(error).replace(/^.*: /, '').toLowerCase()}`,
    );
  }
}

export function toolRequestOf(settings: NodeSettings, context: Context): ToolRequest {
  const { tool: name, taskPath, node } = settings;
  const tool = ['tool', name];
  const [exe] = settings.texts(...tool, 'exe');
  const [vregex] = settings.texts(...tool, 'vregex');
  const [runtime] = settings.texts(...tool, 'runtime');
  const embedded = settings.string(...tool, 'embedded', 'package');
  const vswitch = settings.words(...tool, 'vswitch');
  const versions = settings.texts(...tool, 'version');
  if (vregex) checkPattern(vregex, RegExp, context);
  for (const { text, origin } of versions) {
    if (!isVersionSpecifier(text))
      context.problems.error(origin, `"${text}" is not a version limit, such as >=1.2 or >=1.2,<2`);
    else if (vswitch.length === 0 && !isRefused(settings.job, ...tool, 'vswitch'))
      context.problems.error(origin, `the version of ${name} can't be checked: tool.${name}.vswitch is not set`);
  }
  if (runtime?.text === 'embedded' && embedded === undefined)
    context.problems.error(runtime.origin, `${name} has no embedded build`);
  return {
    name,
    exe: exe && programOf(exe, context),
    // A project that names its own program wants no other in its place.
    aliases: settings
      .texts(...tool, 'aliases')
      .flatMap(({ text, origin }) => (origin.file.kind === 'stdlib' && exe?.origin.file.kind !== 'stdlib' ? [] : text)),
    path: settings.string(...tool, 'path'),
    vswitch,
    vregex: vregex?.text,
    versions: settings.flag('option', 'novercheck') ? [] : versions.map(({ text }) => text),
    runtime: (runtime?.text ?? 'auto') as ToolRequest['runtime'],
    embedded:
      embedded === undefined
        ? undefined
        : {
            package: embedded,
            command: settings.string(...tool, 'embedded', 'command') ?? path.basename(exe?.text ?? name),
          },
    helpers: settings.words(...tool, 'helpers'),
    programs: [...settings.texts(...taskPath, 'programs'), ...textsAt(node.keys, 'programs')].map((each) =>
      programOf(each, context),
    ),
    install: settings.string(...tool, 'install'),
    caution: settings.string(...tool, 'caution'),
    env: environment(settings, context, ['option', 'env'], [...taskPath, 'env']),
    licenses: environment(settings, context, [...tool, 'licenseserver']),
    site: siteOf(settings, context),
  };
}
