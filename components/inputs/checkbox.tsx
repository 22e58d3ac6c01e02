import type { ReactNode } from "react";

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  help?: ReactNode;
  children: ReactNode;
}

export function Checkbox({ checked, onChange, help, children }: CheckboxProps): ReactNode {
  return (
    <div>
      <label className="flex w-fit items-start gap-2">
        <input
          type="checkbox"
          checked={checked}
          onChange={(event) => onChange(event.target.checked)}
          className="mt-1 size-4 shrink-0 accent-accent"
        />
        <span>{children}</span>
      </label>
      {help && <p className="ml-6 text-xs text-muted">{help}</p>}
    </div>
  );
}
