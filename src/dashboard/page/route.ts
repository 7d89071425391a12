/** What is shown lives in the address, so that Back and bookmarks work. */
import { useEffect, useState } from 'preact/hooks';

export type Route = Readonly<Partial<Record<'view' | 'job' | 'node' | 'tab' | 'file', string>>>;

const read = (): Route => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export function linkTo(change: Route): string {
  const entries = Object.entries({ ...read(), ...change }).filter(([, value]) => value);
  return `#${new URLSearchParams(entries).toString()}`;
}

export const nodeLink = (node: string, tab?: string, file?: string) => linkTo({ node, tab, file });

/** On a phone the node would cover the view. */
export const viewLink = (view: string) => linkTo({ view, node: '', tab: '', file: '' });

export function go(link: string): void {
  location.hash = link;
}

export function useRoute(): Route {
  const [route, setRoute] = useState(read);
  useEffect(() => {
    const update = () => setRoute(read());
    addEventListener('hashchange', update);
    update();
    return () => removeEventListener('hashchange', update);
  }, []);
  return route;
}
