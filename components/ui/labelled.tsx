import { type ReactNode, useId } from "react";

/** Spread onto the input, to tie it to its label, help and error. */
export interface Control {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby": string;
}

interface LabelledProps {
  label: ReactNode;
  help?: ReactNode;
  error?: string;
  children: (control: Control) => ReactNode;
}

export function Labelled({ label, help, error, children }: LabelledProps): ReactNode {
  const id = useId();
  return (
    <div className="min-w-0">
      <label htmlFor={id} className="mb-1 block font-medium">
        {label}
      </label>
      {children({ id, "aria-invalid": error !== undefined, "aria-describedby": `${id}-note` })}
      <p
        id={`${id}-note`}
        role={error ? "alert" : undefined}
        className={`mt-1 text-xs empty:hidden ${error ? "text-bad" : "text-muted"}`}
      >
        {error ?? help}
      </p>
    </div>
  );
}
