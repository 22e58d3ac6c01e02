import type { ReactNode } from "react";
import { contractPath, idOf } from "@/components/paths";
import { LocateForm } from "@/components/shell/locate-form";
import { Card, Row, Rows } from "@/components/ui/card";
import { chainInfo } from "@/lib/config/chains";
import { getConfig } from "@/lib/config/config-file";
import { getSettings } from "@/lib/config/settings";
import { shortHex } from "@/lib/model/format";

export default function Home(): ReactNode {
  const { contracts, demo } = getConfig();
  const suggestions = getSettings().demo ? (demo?.suggestions ?? []) : [];
  return (
    <>
      <section className="space-y-3 py-6">
        <h1 className="text-3xl font-semibold tracking-tight">Who can do what?</h1>
        <p className="max-w-2xl text-base text-muted">
          Paste a Safe, a Roles modifier or any contract. Ambit reads its owners, roles and permissions from
          the chain, and shows what a change would do before anyone signs it.
        </p>
        <LocateForm />
      </section>
      {suggestions.length > 0 && (
        <section aria-label="Things to try">
          <h2 className="mb-2 font-semibold">Things to try</h2>
          <ul className="grid gap-3 sm:grid-cols-2 lg:grid-cols-3">
            {suggestions.map(({ title, description, href }) => (
              <li key={href}>
                <a href={href} className="block h-full rounded-xl border bg-surface p-4 hover:border-accent">
                  <span className="block font-semibold text-accent">{title}</span>
                  <span className="text-muted">{description}</span>
                </a>
              </li>
            ))}
          </ul>
        </section>
      )}
      <Card title="Pinned contracts">
        <Rows empty="None yet. The operator can pin contracts in ambit.config.json.">
          {contracts.map((contract) => (
            <Row
              key={idOf(contract)}
              aside={
                <span className="text-xs text-muted">
                  {chainInfo(contract.chainId).name} ·{" "}
                  <span className="hex">{shortHex(contract.address)}</span>
                </span>
              }
            >
              <a className="link font-medium" href={contractPath(contract)}>
                {contract.label}
              </a>
              {contract.description && <p className="text-xs text-muted">{contract.description}</p>}
            </Row>
          ))}
        </Rows>
      </Card>
    </>
  );
}
