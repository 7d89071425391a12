/** Connections through the proxy that the environment names. */
import { EnvHttpProxyAgent, type Dispatcher } from 'undici';

/** As curl reads them: `all_proxy` stands in for the others, and the scheme may be left out. */
function proxyFor(scheme: string): string {
  const names = [`${scheme}_proxy`, 'all_proxy'].flatMap((name) => [name, name.toUpperCase()]);
  const proxy = names.map((name) => process.env[name]).find(Boolean) ?? '';
  return proxy === '' || proxy.includes('://') ? proxy : `http://${proxy}`;
}

export function agentFor({ protocol }: URL): Dispatcher {
  const proxy = proxyFor(protocol.slice(0, -1));
  if (proxy !== '' && !URL.canParse(proxy)) throw new Error('the proxy that the environment names is not a valid URL');
  // Many proxies tunnel only to port 443, so plain HTTP is forwarded.
  return new EnvHttpProxyAgent({ httpProxy: proxy, httpsProxy: proxy, proxyTunnel: false });
}
