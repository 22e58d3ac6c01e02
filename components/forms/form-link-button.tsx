import type { ReactNode } from "react";
import { CopyButton } from "@/components/ui/copy-button";
import type { FormValues } from "@/lib/kernel/action";

/** Servers refuse request lines much longer than this. */
const LONGEST_LINK = 7_000;

/** Gives a link to the form as filled in, any signature included, to send to whoever takes the next step. */
export function FormLinkButton({ values }: { values: FormValues }): ReactNode {
  const filled = Object.entries(values).filter(([, value]) => value !== "");
  if (filled.length === 0 || filled.some(([, value]) => value.length > LONGEST_LINK)) return null;
  const link = `${location.origin}${location.pathname}?${new URLSearchParams(filled)}`;
  if (link.length > LONGEST_LINK) return null;
  return (
    <p className="flex items-center gap-1 text-xs text-muted">
      <a className="link" href={link}>
        Link to this form as filled in
      </a>
      <CopyButton text={link} label="Copy the link to this form" />
    </p>
  );
}
