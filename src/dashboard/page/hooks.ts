import { useEffect, useState } from 'preact/hooks';
import { messageOf } from './format.ts';
import { isLive } from './source.ts';

export interface Loaded<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/**
 * Loads a value, and again when one of `keys` changes; the old one stays meanwhile. With `every`, it also asks again
 * that many milliseconds after each answer, while the page is in sight.
 */
export function useLoaded<Value>(
  load: (last?: Value) => Promise<Value>,
  keys: readonly unknown[],
  every?: number,
): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useEffect(() => {
    let [isWanted, timer] = [true, 0];
    let last: Loaded<Value> = {};
    const round = async (isFirst: boolean) => {
      if (isFirst || !document.hidden) {
        const next: Loaded<Value> = await load(last.value).then(
          (value) => ({ value }),
          (error: unknown) => ({ value: last.value, error: messageOf(error) }),
        );
        if (isWanted && (next.value !== last.value || next.error !== last.error)) setLoaded(next);
        last = next;
      }
      if (isWanted && isLive && every !== undefined) timer = setTimeout(() => void round(false), every);
    };
    void round(true);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [...keys, every]);
  return loaded;
}
