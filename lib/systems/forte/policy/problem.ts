/** Offsets into one text. */
export interface Span {
  from: number;
  to: number;
}

export interface Problem {
  /** In the policy JSON, as in "Rules.0.Condition". */
  path: string;
  message: string;
  span?: Span;
  /** A warning does not stop compiling. */
  severity: "error" | "warning";
}

/** Thrown inside `Problems.attempt`, which adds the path. */
export class SourceError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

export class Problems {
  readonly list: Problem[] = [];

  get hasErrors(): boolean {
    return this.list.some(({ severity }) => severity === "error");
  }

  error(path: string, message: string, span?: Span): undefined {
    this.list.push({ path, message, span, severity: "error" });
  }

  warn(path: string, message: string, span?: Span): void {
    this.list.push({ path, message, span, severity: "warning" });
  }

  /**
   * Turns errors into warnings, for an unedited part that another tool stored and whose source does not
   * compile.
   */
  forgive(path: string): void {
    for (const problem of this.list)
      if (problem.severity === "error" && `${problem.path}.`.startsWith(`${path}.`))
        Object.assign(problem, { severity: "warning", message: `Kept as it is stored. ${problem.message}` });
  }

  /** Records an error and continues, so that one pass finds them all. */
  attempt<Value>(path: string, work: () => Value): Value | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof TypeError || !(error instanceof Error)) throw error;
      return this.error(path, error.message, error instanceof SourceError ? error.span : undefined);
    }
  }
}
