/** A failure whose message is fit to show: it names the cause, and holds no endpoint URL or key. */
export class AmbitError extends Error {
  override readonly name: string = "AmbitError";

  constructor(
    /** Stable and kebab-case: programs match on it. */
    readonly code: string,
    message: string,
    /** The HTTP status when the error ends an API request. */
    readonly status: number = 400,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** By shape, since a server bundle may hold several copies of the class. */
export function isAmbitError(error: unknown): error is AmbitError {
  return error instanceof Error && "code" in error && "status" in error && error.name === "AmbitError";
}
