import type { Pass } from './pass.ts';

export function keepInHistory(_pass: Pass, _job: number, _manifestFile: string): void {}
