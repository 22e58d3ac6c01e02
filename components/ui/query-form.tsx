import type { ReactNode } from "react";
import { Button } from "./button";
import type { Query } from "./paging";

export interface QueryInput {
  name: string;
  label: string;
  error?: string;
  placeholder?: string;
  /** Its share of the row. */
  width?: number;
}

interface QueryFormProps {
  query: Query;
  inputs: QueryInput[];
  submit: string;
  /** Query parameters to keep on submit, besides `block`. */
  keep?: string[];
}

/** A GET form: its result has a URL, and it works without JavaScript. Errors show after the first submit. */
export function QueryForm({ query, inputs, submit, keep = [] }: QueryFormProps): ReactNode {
  const isAsked = inputs.some(({ name }) => query[name] !== undefined);
  return (
    <form className="flex flex-col gap-3 md:flex-row md:items-start">
      {["block", ...keep].map(
        (name) => query[name] && <input key={name} type="hidden" name={name} value={query[name]} />,
      )}
      {inputs.map(({ name, label, error, placeholder, width = 1 }) => (
        <div key={name} className="min-w-0 md:basis-0" style={{ flexGrow: width }}>
          <label className="block font-medium">
            {label}
            <input
              name={name}
              defaultValue={query[name]}
              placeholder={placeholder}
              aria-invalid={isAsked && error !== undefined}
              spellCheck={false}
              className="control hex mt-1 font-normal"
            />
          </label>
          {isAsked && error && (
            <p role="alert" className="mt-1 text-xs text-bad">
              {error}
            </p>
          )}
        </div>
      ))}
      <Button type="submit" variant="primary" className="md:mt-[1.65rem]">
        {submit}
      </Button>
    </form>
  );
}
