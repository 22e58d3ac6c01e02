import type { ReactNode } from "react";
import { formPath, type Located } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import { getSettings } from "@/lib/config/settings";
import type { SystemName } from "@/lib/model/system-name";

interface FormLinkProps {
  contract: Located;
  system: SystemName;
  action: string;
  values?: Record<string, string>;
  quiet?: boolean;
  children: ReactNode;
}

/**
 * Makes links to one system's forms. A link with prefilled values sits in a table row, so it is styled less
 * prominently.
 */
export function formLinks(
  contract: Located,
  system: SystemName,
): (action: string, label: string, values?: Record<string, string>) => ReactNode {
  return (action, label, values) => (
    <FormLink contract={contract} system={system} action={action} values={values} quiet={Boolean(values)}>
      {label}
    </FormLink>
  );
}

/** A link from the explorer to a form. It renders nothing in a read-only console. */
export function FormLink({ contract, system, action, values, quiet, children }: FormLinkProps): ReactNode {
  if (getSettings().readOnly) return null;
  return (
    <ButtonLink
      small
      variant={quiet ? "quiet" : "secondary"}
      href={formPath(contract, system, action, values)}
    >
      {children}
    </ButtonLink>
  );
}
