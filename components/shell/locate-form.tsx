import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";

export function LocateForm({ text }: { text?: string }): ReactNode {
  return (
    <form action="/go" className="flex max-w-2xl gap-2">
      <input
        name="q"
        required
        defaultValue={text}
        spellCheck={false}
        aria-label="Address or link"
        placeholder="0x…, eth:0x…, or a Safe or block explorer link"
        className="control min-h-11 text-base"
      />
      <Button type="submit" variant="primary" className="px-5">
        Open
      </Button>
    </form>
  );
}
