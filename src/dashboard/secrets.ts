/** Keeps the environment's values out of a report, which is made to be passed on. */
import type { ToolRequest } from '../compiler/project.ts';
import type { NodeRecord } from '../executor/record.ts';
import { withoutSecrets } from '../report/settings.ts';
import type { Setting } from './model.ts';

const HIDDEN = '(hidden)';
const ENVIRONMENT = /(?:^|\.)(?:env|licenseserver)\./;
const SECRET_NAME = /TOKEN|SECRET|PASSW|CREDENTIAL|LICEN[CS]E|AUTH(?!OR)|(?:^|_)(?:API)?KEY$|_PASS$/i;
/** Anything shorter turns up by chance, as part of a number or a name. */
const SHORTEST_SOUGHT = 6;

export class Secrets {
  private readonly values: readonly string[];

  /** A stale record knows values that the project no longer has. */
  constructor(tools: readonly ToolRequest[], records: readonly NodeRecord[]) {
    const found = [
      ...tools.flatMap(({ env, licenses }) => [...Object.values(env), ...Object.values(licenses)]),
      ...tools.flatMap(({ licenses }) => Object.values(licenses).flatMap((servers) => servers.split(':'))),
      ...records.flatMap(({ parts }) => Object.values(parts.env ?? {})),
      ...Object.entries(process.env).flatMap(([name, value = '']) => (SECRET_NAME.test(name) ? [value] : [])),
    ];
    const spellings = found.flatMap((value) => [value, JSON.stringify(value).slice(1, -1), ...value.split('\n')]);
    this.values = [...new Set(spellings)]
      .filter(({ length }) => length >= SHORTEST_SOUGHT)
      .sort((a, b) => b.length - a.length);
  }

  /** Changes nothing but the values themselves, so markup stays whole. */
  readonly fromMarkup = (text: string): string =>
    this.values.reduce((rest, value) => rest.replaceAll(value, HIDDEN), text);

  readonly fromText = (text: string): string => String(withoutSecrets('', this.fromMarkup(text)));

  /** A reason names the value from before, which is known nowhere else. */
  readonly fromReason = (reason: string): string =>
    this.fromText(
      reason.replace(
        /(the environment variable \S+|\.(?:env|licenseserver)\.\S+) (?:changed|gained|lost) .*/s,
        '$1 changed',
      ),
    );

  readonly fromSetting = ({ keypath, value, origins }: Setting): Setting => {
    const isSecret = ENVIRONMENT.test(keypath);
    return {
      keypath,
      value: isSecret ? HIDDEN : this.fromText(value),
      origins: origins.map(({ place, edit }) => ({
        place,
        edit: isSecret ? edit.replace(/ .*/s, ' it') : this.fromText(edit),
      })),
    };
  };

  /** As JSON. */
  fromRecord(record: NodeRecord): string {
    const { env } = record.parts;
    const replace = (name: string, value: unknown) => {
      if (env && value === env) return Object.fromEntries(Object.keys(env).map((variable) => [variable, HIDDEN]));
      if (ENVIRONMENT.test(name)) return HIDDEN;
      return typeof value === 'string' ? this.fromReason(value) : value;
    };
    return JSON.stringify(record, replace, 2);
  }
}
