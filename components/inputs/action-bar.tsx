import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

interface ActionBarProps {
  /** The form edits an item that is already in the batch. */
  isEditing: boolean;
  /** Submitting was refused for fields that may be out of sight. */
  isInvalid: boolean;
  /** Why the batch did not take the calls. */
  saveError: unknown;
  variant?: "primary" | "secondary";
  disabled?: boolean;
}

function saveProblem(error: unknown): string | undefined {
  if (!error) return undefined;
  return `It was not saved. ${error instanceof Error ? error.message : String(error)}`;
}

/** Holds a form's submit button at the foot of the window, where nothing that loads later can move it. */
export function ActionBar({
  isEditing,
  isInvalid,
  saveError,
  variant = "primary",
  disabled,
}: ActionBarProps): ReactNode {
  const problem = isInvalid ? "Correct the marked fields." : saveProblem(saveError);
  return (
    <div className="action-bar fixed inset-x-0 bottom-0 z-10 border-t bg-surface">
      <div className="mx-auto flex max-w-6xl items-center justify-end gap-4 px-4 py-2">
        {problem ? (
          <p role="alert" className="text-bad">
            {problem}
          </p>
        ) : (
          <p className="text-xs text-muted">
            Adding sends nothing: the batch page shows the full effect before anyone signs.
          </p>
        )}
        <Button type="submit" variant={variant} className="w-40 shrink-0 self-end" disabled={disabled}>
          {isEditing ? "Save to batch" : "Add to batch"}
        </Button>
      </div>
    </div>
  );
}
