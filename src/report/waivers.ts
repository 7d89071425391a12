import type { Violation } from '../driver.ts';
import type { NodeRecord } from '../executor/record.ts';

/** A node that succeeded had all its violations waived. For one that failed, the task's waivers tell which. */
export function waivedIn(record: NodeRecord | undefined, waivers: readonly string[] = []): Violation[] {
  return (record?.violations ?? []).filter(({ waiver }) => record?.status === 'success' || waivers.includes(waiver));
}
