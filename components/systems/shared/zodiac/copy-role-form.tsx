"use client";

import type { FormEvent, ReactNode } from "react";
import { Button } from "@/components/ui/button";

/** Opens the import form of the modifier that is typed. That page checks the address. */
export function CopyRoleForm({ from, role }: { from: string; role: string }): ReactNode {
  function open(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    const typed = String(new FormData(event.currentTarget).get("to")).trim();
    const id = typed.includes(":") ? typed : `${from.split(":")[0]}:${typed}`;
    const segment = id.split(":").map(encodeURIComponent).join(":");
    location.assign(`/${segment}/edit/zodiac-roles/import-role?${new URLSearchParams({ role, from })}`);
  }
  return (
    <form onSubmit={open} className="flex min-w-0 grow gap-1.5 sm:max-w-md">
      <input
        name="to"
        required
        aria-label="Modifier to copy this role to"
        placeholder="Another modifier, as eth:0x…"
        autoComplete="off"
        className="control"
      />
      <Button type="submit">Copy there</Button>
    </form>
  );
}
