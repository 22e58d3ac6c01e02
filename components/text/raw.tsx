import type { ReactNode } from "react";

interface RawProps {
  /** What the value is, as in "Selector". */
  label: string;
  value: string;
  className?: string;
  as?: "span" | "code" | "bdi";
  children: ReactNode;
}

/** A name or amount whose raw value `RawValues` shows on a click, a tap or Enter. */
export function Raw({ label, value, className, as: Tag = "span", children }: RawProps): ReactNode {
  return (
    <Tag
      tabIndex={0}
      data-raw={value}
      data-raw-label={label}
      title={`${label}: ${value}`}
      className={className}
    >
      {children}
    </Tag>
  );
}
