/** A fault in what the user supplied. Its message names the cause and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
  /** The message, broken only where we broke it. A line may quote text that has breaks of its own. */
  readonly lines: string[];

  constructor(message: string | string[], options?: ErrorOptions) {
    super([message].flat().join('\n'), options);
    this.lines = [message].flat();
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
