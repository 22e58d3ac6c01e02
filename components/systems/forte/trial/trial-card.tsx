import type { ReactNode } from "react";
import type { Address } from "viem";
import type { Located } from "@/components/paths";
import { Card, CardBody } from "@/components/ui/card";
import type { PolicyContent } from "@/lib/systems/forte/policy/content";
import { decompilePolicy } from "@/lib/systems/forte/policy/decompile";
import { LazyTrial } from "./lazy-trial";

export function TrialCard({
  engine,
  policy,
  contracts,
}: {
  engine: Located;
  policy: PolicyContent;
  contracts: Address[];
}): ReactNode {
  const { chainId, address } = engine;
  return (
    <Card title="Try a call" note="See how each rule evaluates a call at the latest block. Nothing is sent.">
      <CardBody>
        <LazyTrial
          engine={{ chainId, address }}
          policyId={policy.id}
          functions={decompilePolicy(policy).source.CallingFunctions}
          contracts={contracts}
        />
      </CardBody>
    </Card>
  );
}
