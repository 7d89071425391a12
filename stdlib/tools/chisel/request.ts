import { GENERATED } from '../../shared/generated.ts';

export const WORK = `${GENERATED}/chisel`;
export const OUTPUT = 'outputs/from_chisel.sv';

/** Java's optimising compiler costs more than it gains in a run of seconds. */
export const QUICK_JAVA = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];

/** Paths are node paths. */
export interface Request {
  readonly pom: string;
  readonly isOffline: boolean;
  readonly sources: readonly string[];
  readonly resources: readonly string[];
  readonly modules: readonly string[];
  readonly scalacOptions: readonly string[];
  readonly firtoolOptions: readonly string[];
}
