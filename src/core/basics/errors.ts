/** A refusal that the user can act on. Its message is shown as it stands, and names file, place and cause. */
export class InputError extends Error {
  override name = 'InputError';

  /** `place` is such as "line 12" or "byte 4096". */
  constructor(file: string, cause: string, place?: string) {
    super(`${file}${place ? `, ${place}` : ''}: ${cause}`);
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));
