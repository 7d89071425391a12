/** One headless Chromium, which asks nothing of the network by itself. */
import { chromium } from 'playwright-core';
import { findProgram } from '../support/needs.js';

export function launchBrowser() {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}

/** `complaints` gathers script errors and breaches of the page's policy, and `requests` every address asked for. */
export async function openPage(t, browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...options });
  t.teardown(() => page.close());
  page.setDefaultTimeout(120_000);
  const [complaints, requests] = [[], []];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, complaints, requests };
}
