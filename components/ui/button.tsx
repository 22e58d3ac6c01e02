import clsx from "clsx";
import type { ComponentProps, ReactNode } from "react";

const VARIANTS = {
  primary: "bg-accent text-on-accent hover:opacity-90",
  secondary: "border border-edge bg-surface hover:bg-sunken",
  quiet: "text-muted hover:bg-sunken hover:text-ink",
  danger: "border border-bad/50 bg-surface text-bad hover:bg-bad-soft",
} as const;

interface Look {
  variant?: keyof typeof VARIANTS;
  small?: boolean;
}

function classOf({ variant = "secondary", small }: Look, extra?: string): string {
  return clsx(
    "inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium disabled:opacity-45",
    small ? "min-h-7 min-w-7 px-1.5 text-xs" : "min-h-9 px-3",
    VARIANTS[variant],
    extra,
  );
}

export function Button({ variant, small, className, ...props }: Look & ComponentProps<"button">): ReactNode {
  return <button type="button" className={classOf({ variant, small }, className)} {...props} />;
}

export function ButtonLink({ variant, small, className, ...props }: Look & ComponentProps<"a">): ReactNode {
  return <a className={classOf({ variant, small }, className)} {...props} />;
}
