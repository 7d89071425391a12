/** The page as one HTML document, with a policy that lets nothing but its own script and style in. */
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import type { Embedded } from './model.ts';

const asset = (name: string) => fs.readFileSync(`${import.meta.dirname}/dashboard/${name}`, 'utf8');
const hashOf = (text: string) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** With `embedded` it is a report, which may load nothing at all. */
export function pageDocument(embedded?: Embedded): { html: string; policy: string } {
  const [script, style] = [asset('page.js'), asset('page.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    ...(embedded ? ['img-src data:'] : ["img-src 'self' data:", "connect-src 'self'"]),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
  // Without a "<" in it, no text can end the element or open a comment.
  const data = embedded && JSON.stringify(embedded).replaceAll('<', '\\u003c');
  const html = [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${policy}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    '<title>sc</title>',
    `<style>${style}</style>`,
    '<div id="app"></div>',
    '<noscript>This page needs JavaScript. sc summary prints the figures as text.</noscript>',
    ...(data ? [`<script type="application/json" id="data">${data}</script>`] : []),
    `<script>${script}</script>`,
    '</html>\n',
  ].join('\n');
  return { html, policy };
}
