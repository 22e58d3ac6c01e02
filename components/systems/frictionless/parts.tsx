import type { ReactNode } from "react";
import type { Address } from "viem";
import { FormLink } from "@/components/contract/form-link";
import type { FrictionlessState } from "@/lib/systems/frictionless/state";
import type { ViewProps } from "../types";

export type Props = ViewProps<FrictionlessState>;

export function formLink(
  { reading }: Props,
  action: string,
  label: string,
  options: { values?: Record<string, string>; on?: Address } = {},
): ReactNode {
  const { values, on: address = reading.address } = options;
  return (
    <FormLink
      key={action + address}
      contract={{ chainId: reading.chainId, address }}
      system="frictionless"
      action={action}
      values={values}
    >
      {label}
    </FormLink>
  );
}

export function formLinks(props: Props, forms: Record<string, string>): ReactNode[] {
  return Object.entries(forms).map(([action, label]) => formLink(props, action, label));
}

/** At phone width it scrolls sideways, so it can take the keyboard's focus. */
export function Table({
  label,
  columns,
  rows,
}: {
  label: string;
  columns: string[];
  rows: ReactNode[][];
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling region must be reachable by keyboard
    <section aria-label={label} tabIndex={0} className="relative overflow-x-auto">
      <table className="w-full min-w-3xl text-left tabular-nums">
        <thead className="text-xs text-muted">
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col" className="whitespace-nowrap px-4 py-2 font-medium">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row} className="border-t">
              {cells.map((cell, column) => (
                <td key={column} className="px-4 py-2 align-top first:whitespace-nowrap">
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
