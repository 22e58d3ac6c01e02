import { type ChangeEvent, type ReactNode, useRef } from "react";
import { Button } from "@/components/ui/button";
import { LIMITS } from "@/lib/model/limits";

interface FileButtonProps {
  /** Names the file input for assistive technology. */
  label: string;
  accept: string;
  onFile(bytes: Uint8Array, fileName: string): void | Promise<void>;
  /** Also receives whatever `onFile` throws. */
  onError(error: unknown): void;
  children: ReactNode;
}

export function FileButton({ label, accept, onFile, onError, children }: FileButtonProps): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  async function read({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    const file = target.files?.[0];
    if (!file) return;
    try {
      if (file.size > LIMITS.bodyBytes)
        throw new Error(`A file holds at most ${LIMITS.bodyBytes / 2 ** 20} MiB.`);
      await onFile(new Uint8Array(await file.arrayBuffer()), file.name);
    } catch (error) {
      onError(error);
    }
    // So that choosing the same file again, once mended, counts as a change.
    target.value = "";
  }
  return (
    <>
      <input ref={input} type="file" accept={accept} aria-label={label} onChange={read} hidden />
      <Button title={label} onClick={() => input.current?.click()}>
        {children}
      </Button>
    </>
  );
}
