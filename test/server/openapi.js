/** Holds the server's replies to what its OpenAPI file says. */
import fs from 'node:fs';
import Ajv from 'ajv/dist/2020.js';
import { parse } from 'yaml';
import { repository } from '../support/project.js';

const api = parse(fs.readFileSync(`${repository}/docs/server.openapi.yaml`, 'utf8'));
const ajv = new Ajv({ strict: false, validateSchema: false }).addSchema(api, 'api');

/** Throws when the reply is not as described. A route that isn't described must not exist. */
export function checkReply(method, route, { status, body }) {
  const verb = method.toLowerCase();
  const matches = (path) => new RegExp(`^${path.replace(/\{\w+\}/, '[^/]+')}(\\?|$)`).test(route);
  const path = Object.keys(api.paths).find((each) => matches(each) && api.paths[each][verb]);
  const responses = api.paths[path]?.[verb].responses ?? { 404: { $ref: '#/components/responses/Refusal' } };
  const code = [status, `${String(status)[0]}XX`].find((each) => responses[each]);
  if (code === undefined) throw new Error(`${method} ${route} gave ${status}, which is not described`);
  if (body === undefined) return;
  const place =
    responses[code].$ref ?? `#/paths/${encodeURIComponent(path.replaceAll('/', '~1'))}/${verb}/responses/${code}`;
  const validate = ajv.getSchema(`api${place}/content/application~1json/schema`);
  if (!validate(body)) throw new Error(`${method} ${route}: ${ajv.errorsText(validate.errors)}`);
}
