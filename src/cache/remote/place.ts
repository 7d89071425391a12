/** Where a shared cache keeps its results (`ac`) and files (`cas`). */

export type Part = 'ac' | 'cas';
export type Content = Uint8Array | AsyncIterable<Uint8Array>;

export interface Place {
  /** How many transfers may run at once. */
  readonly lanes: number;
  /** Undefined when it isn't there. */
  read(part: Part, name: string, signal: AbortSignal): Promise<AsyncIterable<Uint8Array> | undefined>;
  has(part: Part, name: string, size: number, signal: AbortSignal): Promise<boolean>;
  write(part: Part, name: string, content: Content, size: number, signal: AbortSignal): Promise<void>;
  close(): Promise<void>;
}
