import { type ReactNode, useState } from "react";
import { Checkbox } from "@/components/forms/checkbox";

interface AcknowledgeProps {
  /** From `doubtAbout`. */
  doubt: string | undefined;
  children: (isCleared: boolean) => ReactNode;
}

/** When there is cause for doubt, the buttons inside wait for a tick. */
export function Acknowledge({ doubt, children }: AcknowledgeProps): ReactNode {
  const [accepted, setAccepted] = useState<string>();
  return (
    <>
      {doubt && (
        <Checkbox
          checked={accepted === doubt}
          onChange={(checked) => setAccepted(checked ? doubt : undefined)}
        >
          Go ahead {doubt}
        </Checkbox>
      )}
      {children(!doubt || accepted === doubt)}
    </>
  );
}
