/** Light or dark: the system's choice, until the user makes one. */
import { useEffect, useState } from 'preact/hooks';

const system = matchMedia('(prefers-color-scheme: dark)');
const KEY = 'sc-theme';

function stored(theme?: string): string | null {
  try {
    if (theme) localStorage.setItem(KEY, theme);
    return localStorage.getItem(KEY);
  } catch {
    // A browser may keep nothing for a file.
    return null;
  }
}

export function useTheme(): { theme: string; other: string; toggle: () => void } {
  const [chosen, setChosen] = useState(stored);
  const [isSystemDark, setSystemDark] = useState(system.matches);
  useEffect(() => system.addEventListener('change', ({ matches }) => setSystemDark(matches)), []);
  const theme = chosen ?? (isSystemDark ? 'dark' : 'light');
  const other = theme === 'dark' ? 'light' : 'dark';
  // Before the views are drawn, since charts read their colours from it.
  document.documentElement.dataset.theme = theme;
  return { theme, other, toggle: () => setChosen(stored(other) ?? other) };
}
