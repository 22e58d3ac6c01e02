import type { ReactNode } from "react";
import { getSettings } from "@/lib/config/settings";
import { resolveNames } from "@/lib/inspect/resolve-names";
import { callSchema } from "@/lib/model/schemas";
import { MULTISEND_SELECTOR, MULTISENDS } from "@/lib/systems/zodiac-roles/addresses";
import { keyText } from "@/lib/systems/zodiac-roles/keys";
import type { RolesState } from "@/lib/systems/zodiac-roles/state";
import type { ViewProps } from "../../types";
import { splitCall } from "./call-forms";
import { LazyChecker } from "./lazy-checker";

export async function checkPage({ state, view, query }: ViewProps<RolesState>): Promise<ReactNode> {
  const linked = callSchema.safeParse({ ...query, operation: Number(query.operation ?? 0) }).data;
  const targets = state.roles.flatMap((role) => role.targets.map(({ address }) => address));
  const unwrapped = state.unwrappers
    .filter(({ selector }) => selector === MULTISEND_SELECTOR)
    .map(({ to }) => to);
  return (
    <LazyChecker
      modifier={{ chainId: view.chainId, address: state.address }}
      block={query.block && query.block !== "latest" ? view.block.number : undefined}
      members={state.modules}
      roles={state.roles.map(({ key, members }) => ({ name: keyText(key), members }))}
      defaultRoles={Object.fromEntries(
        Object.entries(state.defaultRoles).map(([member, key]) => [member, keyText(key)]),
      )}
      multiSends={unwrapped.length > 0 ? unwrapped : MULTISENDS}
      canEdit={!getSettings().readOnly}
      names={await resolveNames(view, [state.modules, targets, linked && splitCall(linked)])}
    />
  );
}
