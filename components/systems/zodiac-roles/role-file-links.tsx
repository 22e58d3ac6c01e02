import type { ReactNode } from "react";
import type { Hex } from "viem";
import { formPath, idOf, type Located, withQuery } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { getSettings } from "@/lib/config/settings";
import { keyText } from "@/lib/systems/zodiac-roles/keys";
import { CopyRoleForm } from "../shared/zodiac/copy-role-form";

interface RoleFileLinksProps {
  contract: Located;
  role: Hex;
  /** The block that the page shows, when it is not the head. */
  block?: string;
}

export function RoleFileLinks({ contract, role, block }: RoleFileLinksProps): ReactNode {
  const name = keyText(role);
  return (
    <Card
      title="As a file"
      note="The role in the Roles SDK's JSON format, without inactive permissions or disabled members."
    >
      <div className="flex flex-wrap gap-1.5 p-4">
        <ButtonLink
          href={`/api/v1/contracts/${idOf(contract)}/roles/${role}${withQuery({ block })}`}
          download={`${name.replace(/\W/g, "_")}.json`}
        >
          Export
        </ButtonLink>
        {!getSettings().readOnly && (
          <>
            <ButtonLink href={formPath(contract, "zodiac-roles", "import-role", { role: name })}>
              Import
            </ButtonLink>
            <CopyRoleForm from={idOf(contract)} role={name} />
          </>
        )}
      </div>
    </Card>
  );
}
