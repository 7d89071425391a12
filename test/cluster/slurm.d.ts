/** For the benchmark, which is typed. */
export class Slurm {
  static start(options?: { cores?: number }): Promise<Slurm>;
  readonly env: Readonly<Record<string, string>>;
  stop(): Promise<void>;
}
